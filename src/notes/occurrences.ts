import type { Span } from "./link";

const ADDRESS = /:\/\/[^\s()<>"]*/g;

/**
 * Returns a function that finds every occurrence of a text. Texts that hold a whole URL are found
 * through an index, so that looking for thousands in a long note stays linear.
 */
export function occurrenceFinder(text: string): (wanted: string) => Span[] {
	const index = new Map<string, number[]>();
	for (const match of text.matchAll(ADDRESS)) {
		const positions = index.get(match[0]);
		if (positions) positions.push(match.index);
		else index.set(match[0], [match.index]);
	}
	return (wanted) => {
		const [address] = wanted.matchAll(ADDRESS);
		const starts: number[] = [];
		if (
			address &&
			/[\s()<>"]/.test(wanted.slice(0, address.index)) &&
			address.index + address[0].length < wanted.length
		) {
			const positions = index.get(address[0]) ?? [];
			starts.push(
				...positions
					.map((position) => position - address.index)
					.filter((start) => text.startsWith(wanted, start)),
			);
		} else {
			for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + wanted.length))
				starts.push(at);
		}
		return starts.map((start) => ({ start, end: start + wanted.length }));
	};
}
