import type { TextEdit } from "../ports";

/** The edits must be in ascending order and must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
	const pieces: string[] = [];
	let position = 0;
	for (const edit of edits) {
		if (edit.start < position || edit.end < edit.start || edit.end > text.length) {
			throw new RangeError(`The edit at ${edit.start} is out of order or outside the text.`);
		}
		pieces.push(text.slice(position, edit.start), edit.text);
		position = edit.end;
	}
	pieces.push(text.slice(position));
	return pieces.join("");
}
