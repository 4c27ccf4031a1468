import type { HiddenPlace } from "../../link";
import type { Block } from "../blocks";
import { type Finder, runEnd, skip } from "../finder";
import { readInlineTarget } from "./brackets";
import type { Tag } from "./html-tag";

/** What an opening mark hides. It may end beyond the block in which it starts. */
export interface HiddenSpan {
	place: HiddenPlace;
	end: number;
}

export interface Surroundings {
	finder: Finder;
	block: Block;
	/** Set when a `[` is open, so that this may be a link's label. */
	inBrackets: boolean;
}

/** Not after a space or a backslash, and not before a digit as in `$4 or $5`. */
const MATH_CLOSER = /[^\s\\]\$(?!\d)/g;
const REST_OF_LINE_BLANK = /[ \t]*(?:\n|$)/y;

const CODE_ELEMENT_CLOSERS = new Map(
	["script", "style", "textarea", "pre", "code", "codeblock"].map((name) => [
		name,
		new RegExp(`</${name}[\\s>]`, "gi"),
	]),
);

const HTML_COMMENTS = [
	{ opener: /<!(?=--)/y, closer: "-->" },
	{ opener: /<!\[CDATA\[/y, closer: "]]>" },
	{ opener: /<\?/y, closer: "?>" },
	{ opener: /<![a-z]/iy, closer: ">" },
];

export function codeSpan(start: number, { finder, block }: Surroundings): HiddenSpan | undefined {
	const length = runEnd(finder.source, start) - start;
	return within(block.end, "code", finder.nextBackticks(length, start + length) + length);
}

/** `$x$` on one line; `$$x$$` in one block, or over several when set off by line breaks. */
export function math(start: number, surroundings: Surroundings): HiddenSpan | undefined {
	const { finder, block, inBrackets } = surroundings;
	const { source } = finder;
	const after = runEnd(source, start);
	// In `[$a](x) and [$b](y)` each link is read before its label.
	const limit = inBrackets ? Math.min(block.end, finder.next("](", start)) : block.end;
	const beforeSpace = /\s/.test(source.charAt(after));
	if (after - start === 1 && !beforeSpace) {
		const lineEnd = Math.min(limit, finder.next("\n", start));
		return within(lineEnd, "math", finder.next(MATH_CLOSER, after) + 2);
	}
	if (after - start !== 2) return undefined;
	const end = finder.next("$$", after) + 2;
	const first = startsLine(start, surroundings);
	const last = skip(REST_OF_LINE_BLANK, source, after) > after;
	if (first && last) return toNoteEnd(source, "math", end);
	// In a list of `- $$ cheap` or `- cheap $$` they are prices, and no closer starts its line.
	const isDisplay = (first && !beforeSpace) || ((first || last) && followsBreak(source, end - 2));
	return within(isDisplay ? source.length : limit, "math", end);
}

/** `%%` hides any number of blocks when it starts its line. `100%%` reaches only to the line's end. */
export function comment(start: number, surroundings: Surroundings): HiddenSpan | undefined {
	const { finder, block } = surroundings;
	const end = finder.next("%%", start + 2) + 2;
	if (startsLine(start, surroundings)) return toNoteEnd(finder.source, "comment", end);
	const afterWord = /\S/.test(finder.source.charAt(start - 1));
	return within(Math.min(block.end, afterWord ? finder.next("\n", start) : end), "comment", end);
}

/** `<% … %>`, which Templater reads without regard to blocks; `<!-- … -->` and its relatives. */
export function angleSpan(start: number, { finder, block }: Surroundings): HiddenSpan | undefined {
	const { source } = finder;
	if (source[start + 1] === "%") {
		return within(source.length, "template", finder.next("%>", start + 2) + 2);
	}
	for (const { opener, closer } of HTML_COMMENTS) {
		const after = skip(opener, source, start);
		if (after === start) continue;
		const end = finder.next(closer, after) + closer.length;
		if (block.kind !== "html") return within(block.end, "comment", end);
		return { place: "comment", end: end === Infinity ? block.end : end };
	}
	return undefined;
}

/** The content of `<code>`, `<script>` and the like. */
export function codeElement(tag: Tag, surroundings: Surroundings): HiddenSpan | undefined {
	const { finder, block, inBrackets } = surroundings;
	const closer = CODE_ELEMENT_CLOSERS.get(tag.name);
	if (!closer) return undefined;
	const limit = block.kind === "html" ? finder.source.length : block.end;
	const closed = within(limit, "code", finder.next(closer, tag.end));
	return closed ?? (inBrackets ? undefined : { place: "code", end: block.end });
}

/** `[[Note|alias]]`, but neither `[[1]](url)` nor `[[PDF] Title](url)`, which are links. */
export function wikilink(start: number, { finder, block }: Surroundings): HiddenSpan | undefined {
	const { source } = finder;
	let nested = false;
	for (let position = start + 2; position < block.end; position++) {
		const character = source[position];
		if (character === "\n" || (character === "[" && nested)) break;
		if (character === "]" && !nested) {
			const end = position + 2;
			const closes = source[position + 1] === "]" && !readInlineTarget(source, end, block.end);
			return closes ? { place: "wikilink", end } : undefined;
		}
		if (character === "[" || character === "]") nested = !nested;
	}
	return undefined;
}

/**
 * Where to read on after a span that ends in a later block. Its closer may be in the middle of
 * code or of a link there, whose rest would be misread, so such a line is given up.
 */
export function safeEnd(finder: Finder, end: number): number {
	const { source } = finder;
	const passed = source.slice(source.lastIndexOf("\n", end - 1) + 1, end);
	return /[`[<]/.test(passed) ? Math.min(finder.next("\n", end), source.length) : end;
}

const OPENERS: Record<string, string> = { "]": "[", ")": "(", ">": "<" };

/** Whether code, a link or a tag may be open at the end of this start of a block. */
export function leavesOpen(passed: string): boolean {
	const open: string[] = [];
	for (const [mark] of passed.matchAll(/\\.|`+|-->|[[\]()<>]/g)) {
		const last = open.at(-1);
		if (last?.startsWith("`")) {
			if (mark === last) open.pop();
		} else if (mark in OPENERS) {
			if (OPENERS[mark] === last) open.pop();
		} else if (/^[`[(<]/.test(mark)) open.push(mark);
	}
	return open.length > 0;
}

function within(limit: number, place: HiddenPlace, end: number): HiddenSpan | undefined {
	return end <= limit ? { place, end } : undefined;
}

function toNoteEnd(source: string, place: HiddenPlace, end: number): HiddenSpan {
	return { place, end: Math.min(end, source.length) };
}

function startsLine(start: number, { finder: { source }, block }: Surroundings): boolean {
	if (block.kind === "cell") return false;
	let position = start;
	while (position > block.start && /[ \t]/.test(source.charAt(position - 1))) position--;
	return position === block.start || source[position - 1] === "\n";
}

function followsBreak(source: string, start: number): boolean {
	let position = start;
	while (/[ \t>]/.test(source.charAt(position - 1))) position--;
	return source[position - 1] === "\n";
}
