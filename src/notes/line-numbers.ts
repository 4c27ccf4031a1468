/** Returns a function from an offset to its line, counted from 1. Offsets must not decrease. */
export function lineCounter(text: string): (offset: number) => number {
	const lineBreak = /\r\n?|\n/g;
	let line = 1;
	let next = lineBreak.exec(text);
	return (offset) => {
		for (; next && next.index < offset; next = lineBreak.exec(text)) line++;
		return line;
	};
}
