import type { TextEdit } from "../ports";
import type { ParsedNote } from "./formats/parsed-note";
import { applyEdits } from "./text-edits";

export interface LinePreview {
	line: number;
	before: string;
	after: string;
	/** What turns the one into the other, with offsets into `before`. */
	edits: TextEdit[];
}

export interface NotePreview {
	note: string;
	lines: LinePreview[];
}

/** The lines that edits change, as they are and as they would be. In a canvas, they are lines of its cards. */
export function changedLines(note: ParsedNote, edits: TextEdit[]): LinePreview[] {
	const { text } = note;
	const lineAt = note.lineCounter();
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
		return { line: lineAt(start), before, after: applyEdits(before, own), edits: own };
	});
}
