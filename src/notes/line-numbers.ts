/** Returns a function from an offset to its line, counted from 1. Offsets must not decrease. */
export function lineCounter(text: string): (offset: number) => number {
	// Of the same length, with one line feed for each line end.
	const plain = text.includes("\r") ? text.replaceAll("\r\n", " \n").replaceAll("\r", "\n") : text;
	let line = 1;
	let next = plain.indexOf("\n");
	return (offset) => {
		for (; next >= 0 && next < offset; next = plain.indexOf("\n", next + 1)) line++;
		return line;
	};
}
