import type { Found } from "../../chain/outcome";
import type { ParsedNote } from "../../notes/formats/parsed-note";
import { NoteError } from "../../notes/note-text";
import type { TextEdit } from "../../ports";
import type { Engine } from "../../vault/engine";
import { prepareEdit } from "../../vault/journaled-edit";
import { withoutRun } from "../plan/own-links";
import type { Plan, PlannedLink, PlannedNote } from "../plan/plan";
import { archiveEdits } from "./archive-edits";

/**
 * Works out the edits as if the run had not written yet, and puts each in the place of the one that it did write.
 * An archive link that the user has changed or deleted has no such place, so it is left alone.
 */
function swapEdits(
	engine: Engine,
	plan: Plan,
	note: ParsedNote,
	found: Map<string, Found>,
): { edits: TextEdit[] } {
	const without = withoutRun(engine, plan.spec.id, note);
	const written = new Map(without.edits.map(({ now, was }) => [`${was.start} ${was.end}`, now]));
	const { edits } = archiveEdits(engine, plan, { note: note.path }, without.note, (url) =>
		found.get(url),
	);
	return {
		edits: edits.flatMap((edit) => {
			const span = written.get(`${edit.start} ${edit.end}`);
			return span && note.text.slice(span.start, span.end) !== edit.text
				? { ...span, text: edit.text }
				: [];
		}),
	};
}

/** Journals the swap of these links' older snapshots for those that their refreshes gave, and resolves with what makes it. */
export async function prepareSwaps(
	engine: Engine,
	plan: Plan,
	{ target, older }: PlannedNote,
	links: PlannedLink[],
): Promise<() => Promise<void>> {
	const found = new Map<string, Found>();
	for (const { url, task, result } of links) {
		const newer = task.outcome?.found;
		if (newer && newer.snapshot.time > (result?.snapshot?.time ?? -Infinity)) found.set(url, newer);
	}
	// A note that cannot be edited keeps its older snapshots, which protect it well enough.
	const edit =
		found.size === 0
			? undefined
			: await prepareEdit(engine, plan.spec, target, (note) =>
					swapEdits(engine, plan, note, found),
				).catch(ignoreNoteError);
	return async () => {
		const isSwapped = ((await edit?.().catch(ignoreNoteError))?.edits.length ?? 0) > 0;
		for (const link of links) {
			older?.delete(link);
			const snapshot = found.get(link.url)?.snapshot;
			const { result } = link;
			if (snapshot && result?.snapshot && (isSwapped || result.status === "recorded"))
				result.snapshot = snapshot;
		}
	};
}

function ignoreNoteError(error: unknown): undefined {
	if (error instanceof NoteError) return undefined;
	throw error;
}
