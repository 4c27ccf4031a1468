/**
 * Forward searches that remember their last answer. Ten thousand unclosed `<%` then cost one search
 * for `%>`, not ten thousand. Regular expressions need the `g` flag.
 */
export class Finder {
	private readonly answers = new Map<string | RegExp, { from: number; at: number }>();
	/** The backtick runs not yet passed, by length, last first. */
	private backtickRuns: Map<number, number[]> | undefined;
	private braceEnds: Map<number, number> | undefined;

	constructor(readonly source: string) {}

	/** Where the next match starts; `Infinity` when there is none. */
	next(needle: string | RegExp, from: number): number {
		let known = this.answers.get(needle);
		if (known && known.from <= from && from <= known.at) return known.at;
		if (!known) this.answers.set(needle, (known = { from, at: Infinity }));
		known.from = from;
		return (known.at = this.search(needle, from));
	}

	/** Where the next run of exactly so many backticks starts. `from` must never go back. */
	nextBackticks(length: number, from: number): number {
		this.backtickRuns ??= findBacktickRuns(this.source);
		const starts = this.backtickRuns.get(length) ?? [];
		while ((starts.at(-1) ?? Infinity) < from) starts.pop();
		return starts.at(-1) ?? Infinity;
	}

	/** Where the pair of braces that opens at `start` ends. */
	braceEnd(start: number): number | undefined {
		return (this.braceEnds ??= pairBraces(this.source)).get(start);
	}

	private search(needle: string | RegExp, from: number): number {
		if (typeof needle === "string") {
			const at = this.source.indexOf(needle, from);
			return at < 0 ? Infinity : at;
		}
		needle.lastIndex = from;
		return needle.exec(this.source)?.index ?? Infinity;
	}
}

/** Where a sticky pattern's match at `position` ends; `position` itself when it does not match. */
export function skip(pattern: RegExp, source: string, position: number): number {
	pattern.lastIndex = position;
	return pattern.test(source) ? pattern.lastIndex : position;
}

/** Where the run of the character at `start` ends. */
export function runEnd(source: string, start: number): number {
	let end = start + 1;
	while (source[end] === source[start]) end++;
	return end;
}

function pairBraces(source: string): Map<number, number> {
	const ends = new Map<number, number>();
	const open: number[] = [];
	for (const { 0: mark, index } of source.matchAll(/\\.|[{}]/g)) {
		if (mark === "{") open.push(index);
		const start = mark === "}" ? open.pop() : undefined;
		if (start !== undefined) ends.set(start, index + 1);
	}
	return ends;
}

function findBacktickRuns(source: string): Map<number, number[]> {
	const runs = new Map<number, number[]>();
	for (let start = source.indexOf("`"); start >= 0;) {
		const end = runEnd(source, start);
		const starts = runs.get(end - start);
		if (starts) starts.push(start);
		else runs.set(end - start, [start]);
		start = source.indexOf("`", end);
	}
	for (const starts of runs.values()) starts.reverse();
	return runs;
}
