import type { Span } from "../link";

/** The span is what lies between the two `---` lines. */
interface FrontMatter extends Span {
	/** Where the closing `---` line ends, before its line break. */
	bodyStart: number;
}

/** A first `---` line that is never closed is a rule, not front matter. */
export function findFrontMatter(text: string): FrontMatter | undefined {
	const opening = /^---[ \t]*(?:\r\n?|\n)/.exec(text);
	if (!opening) return undefined;
	const start = opening[0].length;
	const closingLine = /[\r\n]---[ \t]*(?![^\r\n])/g;
	closingLine.lastIndex = start - 1;
	const closing = closingLine.exec(text);
	return closing ? { start, end: closing.index + 1, bodyStart: closingLine.lastIndex } : undefined;
}
