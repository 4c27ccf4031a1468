import type { Span } from "../link";
import type { Block } from "./blocks";

/** The starts of the lines that a site generator reads as an instruction. */
const DIRECTIVES = [
	// A MyST directive, with its `:option: value` lines.
	/:{3,} ?\{.*(?:\r?\n[ \t]*:[\w-]+:.*)*/,
	// remark's `::video`, the `:::note` of Docusaurus and VitePress, and Pandoc's `::: {.note}`.
	/::[a-z]|:{3}/,
	// MkDocs: a list of snippets, one snippet, and the titles of admonitions, tabs and blocks.
	/-+8<-+(?:\r?\n[ \t]*https?:.*)+|-+8<-|(?:!!!|\?\?\?\+?) ?[a-z]|===[+!]* "|\/{3,} \w/,
	// Includes and embeds.
	/<<< |[!@]include\b|@import |@\[\w+\]\(|\[!embed/,
	// kramdown's attribute lines and abbreviations, and Logseq's `#+KEY: value`.
	/\{:|\*\[[^\]\r\n]{1,80}\]:|#\+\w+:/,
];
/** It starts with the line break before the line, which is found twice as fast as `^` is. */
const DIRECTIVE_LINE = new RegExp(
	`[\\r\\n\\u2028\\u2029][ \\t>]*(?:${DIRECTIVES.map(({ source }) => source).join("|")}).*`,
	"g",
);

/** `+---+---+` in a grid table, and `-----  ---` in Pandoc's simple and multiline tables. */
const RULER = /^[ \t>]*(?:\+[-=:]{2}[-=:+]*\+|--+(?: +--+)+)[ \t]*$/m;
const DASHES = /^[ \t>]*---[- ]*$/;
const BLANK = /^[ \t>]*$/;

interface Line extends Span {
	text: string;
}

/** The parts of a note in which no link can be followed by more text, ordered by their starts. */
export function findFixedSpans(text: string, blocks: readonly Block[]): Span[] {
	const spans = [...`\n${text}`.matchAll(DIRECTIVE_LINE)].map(({ 0: line, index }) => ({
		start: index,
		end: index + line.length - 1,
	}));
	if (!RULER.test(text)) return spans;
	return [...spans, ...fixedWidthTables(text, blocks)].sort((a, b) => a.start - b.start);
}

/** A multiline table opens with dashes, has blank lines between its rows, and closes with dashes. */
function fixedWidthTables(text: string, blocks: readonly Block[]): Span[] {
	const tables: Span[] = [];
	let open: Span | undefined;
	for (const lines of lineGroups(text, blocks)) {
		const [first, last] = [lines[0], lines.at(-1)];
		if (!first || !last || lines.length === 1) continue;
		const closes = DASHES.test(last.text);
		if (lines.slice(0, -1).some((line) => RULER.test(line.text))) {
			const table = { start: first.start, end: last.end };
			tables.push(table);
			open = DASHES.test(first.text) && !closes ? table : undefined;
		} else if (open && closes) {
			open.end = last.end;
			open = undefined;
		}
	}
	return tables;
}

/** The runs of lines between blank lines and fenced code. */
function lineGroups(text: string, blocks: readonly Block[]): Line[][] {
	const fences = blocks
		.filter(({ kind, start }) => kind === "code" && /[`~]/.test(text.charAt(start)))
		.reverse();
	const groups: Line[][] = [[]];
	for (const { 1: line = "", index } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
		const end = index + line.length;
		while ((fences.at(-1)?.end ?? Infinity) < index) fences.pop();
		if (BLANK.test(line) || (fences.at(-1)?.start ?? Infinity) < end) groups.push([]);
		else groups.at(-1)?.push({ start: index, end, text: line });
	}
	return groups;
}
