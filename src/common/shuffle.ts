/** The items in a random order, in which one with twice the weight is twice as likely to come first. */
export function shuffled<T>(items: T[], weightOf: (item: T) => number = () => 1): T[] {
	return items
		.map((item) => ({ item, key: Math.random() ** (1 / weightOf(item)) }))
		.sort((a, b) => b.key - a.key)
		.map(({ item }) => item);
}
