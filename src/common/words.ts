/** The words of a list that is written with white space between them. */
export function wordsOf(list: string): string[] {
	return list.trim().split(/\s+/);
}

export function wordSet(list: string): Set<string> {
	return new Set(wordsOf(list));
}
