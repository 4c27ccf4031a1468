import type { StateBlock } from "markdown-it";
import { skip } from "./finder";

const DEEPEST_LEVEL = 100;
const LONGEST_LAZY_QUOTE = 100;
const FOOTNOTE_INDENT = 2;
const ADMONITION_INDENT = 4;

const FOOTNOTE_MARKER = /\[\^[^\]\s]+\]:[ \t]*/y;
const ADMONITION_MARKER = /(?:!!!|\?\?\?\+?) ?[a-z]|===[+!]* +"/iy;
const DEFINITION_MARKER = /\[[^[\]\n]+\]:/y;
const OBSIDIAN_FENCE = /(?:%%|\$\$)[ \t]*\n/y;

/** Where a line's text starts, after the markers of the quotes and lists being parsed. */
export function textStart(state: StateBlock, line: number): number {
	return (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
}

/** `[^1]: text`, a container like a list item. markdown-it would take it for a link definition. */
export function footnote(
	state: StateBlock,
	line: number,
	endLine: number,
	silent: boolean,
): boolean {
	const start = textStart(state, line);
	if (!startsWith(state, line, FOOTNOTE_MARKER)) return false;
	if (silent) return true;

	const shift = state.tShift[line] ?? 0;
	const indent = state.sCount[line] ?? 0;
	state.blkIndent += FOOTNOTE_INDENT;
	state.tShift[line] = shift + skip(FOOTNOTE_MARKER, state.src, start) - start;
	state.sCount[line] = state.blkIndent;
	state.push("footnote_open", "", 1);
	state.md.block.tokenize(state, line, endLine);
	state.push("footnote_close", "", -1);
	state.blkIndent -= FOOTNOTE_INDENT;
	state.tShift[line] = shift;
	state.sCount[line] = indent;
	return true;
}

/** `!!! note` or `=== "Tab"` in MkDocs, whose indented body is prose. Obsidian shows it as code. */
export function admonition(
	state: StateBlock,
	line: number,
	endLine: number,
	silent: boolean,
): boolean {
	if (state.env.dialect === "obsidian" || !startsWith(state, line, ADMONITION_MARKER)) return false;
	const indent = state.sCount[line] ?? 0;
	if (indent - state.blkIndent >= ADMONITION_INDENT) return false;
	if (silent) return true;

	const outerIndent = state.blkIndent;
	state.line = line + 1;
	state.push("admonition_title", "", 0);
	state.blkIndent = indent + ADMONITION_INDENT;
	state.push("admonition_open", "", 1);
	state.md.block.tokenize(state, line + 1, endLine);
	state.push("admonition_close", "", -1);
	state.blkIndent = outerIndent;
	return true;
}

/** `[r]: …` right below a footnote, a `%%` or a `$$` is a definition, not more of a paragraph. */
export function definitionBreak(state: StateBlock, line: number): boolean {
	if (!startsWith(state, line, DEFINITION_MARKER)) return false;
	const above = state.bMarks[line - 1] ?? 0;
	return (
		skip(FOOTNOTE_MARKER, state.src, above) > above || startsWith(state, line - 1, OBSIDIAN_FENCE)
	);
}

/**
 * markdown-it looks ahead over all the lines that might continue a quote without a `>`, anew for
 * each quote. Without a bound, quotes that alternate with plain lines take quadratic time.
 */
export function longLazyQuote(state: StateBlock, line: number): boolean {
	return state.parentType === "blockquote" && line - state.line > LONGEST_LAZY_QUOTE;
}

/** Takes the rest of a container that is nested too deep as one block, unread. */
export function tooDeep(state: StateBlock, startLine: number, endLine: number): boolean {
	if (state.level < DEEPEST_LEVEL) return false;
	const interrupters = state.md.block.ruler.getRules("blockquote");
	const leavesContainer = (line: number): boolean =>
		!state.isEmpty(line) &&
		(state.sCount[line] ?? 0) < state.blkIndent &&
		(state.isEmpty(line - 1) || interrupters.some((rule) => rule(state, line, endLine, true)));
	let line = startLine + 1;
	while (line < endLine && !leavesContainer(line)) line++;
	state.line = line;
	state.push("too_deep", "", 0);
	return true;
}

function startsWith(state: StateBlock, line: number, pattern: RegExp): boolean {
	const start = textStart(state, line);
	return skip(pattern, state.src, start) > start;
}
