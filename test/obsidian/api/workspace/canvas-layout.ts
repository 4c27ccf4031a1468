/** Obsidian's own layout has one node or edge on each line. */
export function obsidianLayout({ nodes = [], edges = [], ...rest }: Record<string, unknown>) {
	const list = (items: unknown) =>
		Array.isArray(items) && items.length > 0
			? `[\n${items.map((item) => `\t\t${JSON.stringify(item)}`).join(",\n")}\n\t]`
			: JSON.stringify(items);
	const keys = Object.entries({ nodes, edges, ...rest });
	return `{\n${keys.map(([key, value]) => `\t${JSON.stringify(key)}:${list(value)}`).join(",\n")}\n}`;
}
