import { breather, sleep } from "../network/time";
import { lineCounter } from "../notes/line-numbers";
import { NoteError } from "../notes/note-text";
import { applyEdits } from "../notes/text-edits";
import type { TextEdit } from "../ports";
import { providerIdOf } from "../profiles/chains";
import { type Found, granted } from "../providers/wish";
import { archiveEdits } from "./archive-edits";
import type { Engine } from "./engine";
import type { Plan, PlannedNote, Task } from "./plan";

export interface LinePreview {
	line: number;
	before: string;
	after: string;
}

export interface NotePreview {
	note: string;
	lines: LinePreview[];
}

/** The lines that edits change, as they are and as they would be. */
export function changedLines(text: string, edits: TextEdit[]): LinePreview[] {
	const lineAt = lineCounter(text);
	const lineBreak = /[\r\n]|$/g;
	const lines: { start: number; end: number; edits: TextEdit[] }[] = [];
	for (const edit of edits) {
		let last = lines.at(-1);
		if (!last || edit.start > last.end) {
			let start = edit.start;
			while (start > 0 && !"\r\n".includes(text.charAt(start - 1))) start--;
			lines.push((last = { start, end: -1, edits: [] }));
		}
		lineBreak.lastIndex = edit.end;
		if (edit.end > last.end) last.end = lineBreak.exec(text)?.index ?? text.length;
		last.edits.push({ ...edit, start: edit.start - last.start, end: edit.end - last.start });
	}
	return lines.map(({ start, end, edits: own }) => {
		const before = text.slice(start, end);
		return { line: lineAt(start), before, after: applyEdits(before, own) };
	});
}

/** A snapshot's address is not known before the archive is asked, so a stand-in shows where it goes. */
function expected(engine: Engine, { page, chain, wish }: Task): Found {
	const [known] = engine.stores.memory
		.known(page)
		.flatMap((snapshot) => granted(snapshot, wish) ?? []);
	const provider = providerIdOf(chain[0] ?? "wayback");
	const address = `https://web.archive.org/web/TIMESTAMP/${page}`;
	const time = wish.search?.near ?? engine.ports.clock.now();
	return known ?? { snapshot: { provider, page, time, address }, origin: "captured" };
}

async function previewNote(
	engine: Engine,
	plan: Plan,
	{ target, links }: PlannedNote,
): Promise<NotePreview> {
	const found = new Map(links.map(({ url, task }) => [url, expected(engine, task)]));
	const text = await engine.ports.notes.read(target.note);
	const { edits } = archiveEdits(plan, engine.providers, target, text, (url) => found.get(url));
	return { note: target.note, lines: changedLines(text, edits) };
}

/** The edits that a plan would make, note by note. Sends and writes nothing. */
export async function* previewEdits(engine: Engine, plan: Plan): AsyncGenerator<NotePreview> {
	const breathe = breather(engine.ports.clock);
	// Lets a dialog appear before its preview is worked out.
	await sleep(engine.ports.clock, 0);
	for (const note of plan.notes) {
		if (note.links.length === 0) continue;
		await breathe();
		try {
			const preview = await previewNote(engine, plan, note);
			if (preview.lines.length > 0) yield preview;
		} catch (error) {
			if (!(error instanceof NoteError)) throw error;
		}
	}
}
