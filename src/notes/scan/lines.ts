import type { StateBlock } from "markdown-it";

const TAB_STOP = 4;

/**
 * Fills the parser's table of lines. Its own would need CRLF shortened to LF first, which would
 * shift every offset. `state.src` is `text` with `\n` for each `\r`.
 */
export function markLines(state: StateBlock, text: string, from: number): void {
	const { src } = state;
	const [starts, ends, shifts, indents]: [number[], number[], number[], number[]] = [
		[],
		[],
		[],
		[],
	];
	for (let start = from; start < src.length;) {
		let position = start;
		let indent = 0;
		for (; src[position] === " " || src[position] === "\t"; position++) {
			indent += src[position] === " " ? 1 : TAB_STOP - (indent % TAB_STOP);
		}
		const lineBreak = src.indexOf("\n", position);
		const end = lineBreak < 0 ? src.length : lineBreak;
		starts.push(start);
		ends.push(end);
		shifts.push(position - start);
		indents.push(indent);
		start = end + (text[end] === "\r" && text[end + 1] === "\n" ? 2 : 1);
	}
	state.lineMax = starts.length;
	// The parser expects an empty line after the last.
	starts.push(src.length);
	ends.push(src.length);
	shifts.push(0);
	indents.push(0);
	[state.bMarks, state.eMarks, state.tShift, state.sCount] = [starts, ends, shifts, indents];
	state.bsCount = state.sCount.map(() => 0);
}
