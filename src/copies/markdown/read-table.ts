import type { Element } from "hast";
import { attribute, childElements } from "../tree";
import { type Block, hasContent, type Span, spansOf } from "./blocks";

interface Cell {
	blocks: Block[];
	isHeader: boolean;
	columns: number;
	rows: number;
}

/** A wider or larger table becomes plain content, since spans can make a grid of any size. */
const MOST_COLUMNS = 100;
const MOST_CELLS = 200_000;

/** A cell that spans rows is repeated in each of them, if it is no longer than this. */
const LONGEST_REPEATED = 100;

/** In a table without headers, a longer cell is taken for a column of the page's layout. */
const LONGEST_DATA = 1000;

/** Reads a `<table>` as a Markdown table, or as plain content if it only lays out the page. */
export function readTable(table: Element, read: (element: Element) => Block[]): Block[] {
	const parts = childElements(table).flatMap((part) =>
		/^t(?:head|body|foot)$/.test(part.tagName)
			? childElements(part).map((row) => ({ row, isHead: part.tagName === "thead" }))
			: [{ row: part, isHead: false }],
	);
	const captions = parts.flatMap(({ row }) => (row.tagName === "tr" ? [] : read(row)));
	const rows = parts
		.filter(({ row }) => row.tagName === "tr")
		.map(({ row, isHead }) =>
			childElements(row).map((cell) => ({
				blocks: read(cell),
				isHeader: isHead || cell.tagName === "th",
				columns: spanOf(cell, "colspan"),
				rows: spanOf(cell, "rowspan"),
			})),
		);
	const grid = isLayout(table, rows) ? undefined : gridOf(rows);
	if (!grid) return [...captions, ...rows.flat().flatMap(({ blocks }) => blocks)];
	// Markdown has no table without a header, so one that has none gets an empty one.
	const header = isHeaderRow(rows[0] ?? []) ? [] : [(grid[0] ?? []).map(() => [])];
	const filled = grid.filter((row) => row.some(hasContent));
	return [...captions, { kind: "table", rows: [...header, ...filled] }];
}

function spanOf(cell: Element, name: string): number {
	return Math.min(Math.max(Number.parseInt(attribute(cell, name)) || 1, 1), MOST_COLUMNS);
}

function isHeaderRow(row: Cell[]): boolean {
	const filled = row.filter(({ blocks }) => blocks.length > 0);
	const isBold = ({ isStrong, text }: Span): boolean => isStrong === true || text.trim() === "";
	return (
		filled.length > 0 &&
		filled.every(({ isHeader, blocks }) => isHeader || spansOf(blocks).every(isBold))
	);
}

function isLayout(table: Element, rows: Cell[][]): boolean {
	if (/^(?:presentation|none)$/.test(attribute(table, "role"))) return true;
	const cells = rows.flat();
	if (cells.some(({ isHeader }) => isHeader)) return false;
	return (
		rows.length < 2 ||
		cells.some(
			({ blocks }) =>
				blocks.some(({ kind }) => kind === "table" || kind === "code") ||
				lengthOf(spansOf(blocks)) > LONGEST_DATA,
		)
	);
}

/** An image has no text, but takes room too. */
function lengthOf(spans: Span[]): number {
	return spans.reduce((sum, { text }) => sum + Math.max(text.length, 10), 0);
}

/** Places the cells in full rows, without the empty columns. Fewer than two columns are no table. */
function gridOf(rows: Cell[][]): Span[][][] | undefined {
	const grid = rows.map((): (Span[] | undefined)[] => []);
	const used = new Set<number>();
	for (const [top, row] of rows.entries()) {
		let left = 0;
		for (const cell of row) {
			while (grid[top]?.[left]) left++;
			const right = Math.min(left + cell.columns, MOST_COLUMNS);
			if (left >= right || right * rows.length > MOST_CELLS) return undefined;
			const spans = spansOf(cell.blocks);
			if (hasContent(spans)) used.add(left);
			const repeated = lengthOf(spans) <= LONGEST_REPEATED ? spans : [];
			for (const [offset, line] of grid.slice(top, top + cell.rows).entries()) {
				line[left] ??= offset === 0 ? spans : repeated;
				for (let column = left + 1; column < right; column++) line[column] ??= [];
			}
		}
	}
	const columns = [...used].sort((a, b) => a - b);
	if (columns.length < 2) return undefined;
	return grid.map((line) => columns.map((column) => line[column] ?? []));
}
