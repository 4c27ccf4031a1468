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

/** Whether an offset lies between the two halves of one character, such as an emoji. */
export function splitsCharacter(text: string, offset: number): boolean {
	return (text.codePointAt(offset - 1) ?? 0) > 0xffff;
}

/** Narrows an edit to what it really changes. For the edit guard's sake, an edit may span a whole link. */
export function withoutUnchangedEnds(source: string, { start, end, text }: TextEdit): TextEdit {
	const most = Math.min(end - start, text.length);
	let [head, tail] = [0, 0];
	while (tail < most && source[end - 1 - tail] === text.at(-1 - tail)) tail++;
	if (tail > 0 && splitsCharacter(source, end - tail)) tail--;
	while (head < most - tail && source[start + head] === text[head]) head++;
	if (head > 0 && splitsCharacter(source, start + head)) head--;
	return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}
