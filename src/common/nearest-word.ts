/** How many characters have to be added, removed or changed to turn one text into the other. */
function editDistance(from: string, to: string): number {
	let row = Array.from({ length: to.length + 1 }, (_, index) => index);
	for (let line = 0; line < from.length; line++) {
		const next = [line + 1];
		for (let column = 0; column < to.length; column++) {
			const changed = (row[column] ?? 0) + Number(from[line] !== to[column]);
			next.push(Math.min(changed, (row[column + 1] ?? 0) + 1, (next[column] ?? 0) + 1));
		}
		row = next;
	}
	return row[to.length] ?? 0;
}

const LONGEST_COMPARED = 60;
const SHORTEST_PART = 4;

/** A name in lower case and without separators, so that `dry_run` equals `dryRun`. */
export const simplified = (word: string): string =>
	word
		.slice(0, LONGEST_COMPARED)
		.toLowerCase()
		.replace(/[\s_-]/g, "");

/** The word that was probably meant by a misspelt or shortened one, if any is close enough. */
export function nearestWord(written: string, words: readonly string[]): string | undefined {
	const given = simplified(written);
	return words
		.map((word) => ({ word, distance: editDistance(given, simplified(word)) }))
		.filter(
			({ word, distance }) =>
				distance <= given.length / 3 ||
				(given.length >= SHORTEST_PART && simplified(word).includes(given)),
		)
		.sort((a, b) => a.distance - b.distance)[0]?.word;
}

/** Two changes cover two letters that are swapped. */
export function isTypoOf(written: string, word: string): boolean {
	return editDistance(simplified(written), simplified(word)) <= 2;
}
