import { matchKnown } from "../../chain/criteria";
import type { Found } from "../../chain/outcome";
import { createYielder } from "../../common/time";
import { changedLines, type NotePreview } from "../../notes/changed-lines";
import { readNote } from "../../notes/formats/parse-note";
import { NoteError } from "../../notes/note-text";
import { providerIdOf } from "../../profiles/chains";
import type { Engine } from "../../vault/engine";
import type { Plan, PlannedNote, Task } from "../plan/plan";
import { archiveEdits } from "../write/archive-edits";

/** A snapshot's address is not known before the archive is asked, so a stand-in shows where it goes. */
function expected(engine: Engine, { page, chain, criteria }: Task): Found {
	const [known] = engine.stores.snapshots
		.known(page)
		.flatMap((snapshot) => matchKnown(snapshot, criteria) ?? []);
	const provider = providerIdOf(chain[0] ?? "wayback");
	const address = `https://web.archive.org/web/TIMESTAMP/${page}`;
	const time = criteria.search?.near ?? engine.ports.clock.now();
	return known ?? { snapshot: { provider, page, time, address }, origin: "captured" };
}

/** The edits that a plan would make in one of its notes. */
export async function previewNote(
	engine: Engine,
	plan: Plan,
	{ target, links }: PlannedNote,
): Promise<NotePreview> {
	const archived = links.filter(({ action }) => action !== "copy");
	const found = new Map(archived.map(({ url, task }) => [url, expected(engine, task)]));
	const note = await readNote(engine.ports.notes, target.note);
	const { edits } = archiveEdits(engine, plan, target, note, (url) => found.get(url));
	return { note: target.note, lines: changedLines(note, edits) };
}

/** The edits that a plan would make, note by note. Sends and writes nothing. */
export async function previewEdits(engine: Engine, plan: Plan): Promise<NotePreview[]> {
	const previews: NotePreview[] = [];
	const yieldIfDue = createYielder(engine.ports.clock);
	for (const note of plan.notes) {
		if (note.links.length === 0) continue;
		await yieldIfDue();
		try {
			const preview = await previewNote(engine, plan, note);
			if (preview.lines.length > 0) previews.push(preview);
		} catch (error) {
			if (!(error instanceof NoteError)) throw error;
		}
	}
	return previews;
}
