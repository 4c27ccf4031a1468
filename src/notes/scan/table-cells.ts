import type { Span } from "../link";

/** `| a | b \| c |`: every pipe without a backslash parts cells, even in code or in a link. */
export function splitCells(source: string, row: Span): Span[] {
	const cells: Span[] = [];
	let start = source[row.start] === "|" ? row.start + 1 : row.start;
	for (let position = start; position < row.end; position++) {
		if (source[position] !== "|" || source[position - 1] === "\\") continue;
		cells.push({ start, end: position });
		start = position + 1;
	}
	cells.push({ start, end: row.end });
	return cells;
}
