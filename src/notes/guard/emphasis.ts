import type { TextEdit } from "../../ports";
import type { Block, Outline } from "../scan/blocks";
import { markdown } from "../scan/markdown";
import { applyEdits } from "../text-edits";
import { countWhile } from "./moved-edits";

const MARK = /[*_~]/;

/** Up to this many doubtful edits in a block are tried one by one; more stand or fall together. */
const MOST_SINGLE_TRIALS = 16;

/**
 * Whether `*`, `_` or `~~` opens or closes depends on the characters beside it: `**https://a.b/c**d`
 * is bold, but `**… [x](y)**d` is not. Drops the edits that would change that.
 */
export function keepEmphasis({ source, blocks }: Outline, edits: TextEdit[]): TextEdit[] {
	const doubtful = new Map<Block, TextEdit[]>();
	for (const edit of edits.filter((each) => isDoubtful(source, each))) {
		const block = blocks[countWhile(blocks, ({ end }) => end < edit.end)];
		if (!block || block.kind === "html" || edit.start < block.start) continue;
		const group = doubtful.get(block) ?? [];
		group.push(edit);
		doubtful.set(block, group);
	}
	const harmful = new Set(
		[...doubtful].flatMap(([block, group]) => harmfulIn(source, block, group)),
	);
	return edits.filter((edit) => !harmful.has(edit));
}

/** An edit is doubtful when it puts another sort of character beside a mark. */
function isDoubtful(source: string, { start, end, text }: TextEdit): boolean {
	const before = source.charAt(start - 1);
	const after = source.charAt(end);
	return (
		(MARK.test(before) && sortOf(source.charAt(start)) !== sortOf(text.at(0) ?? after)) ||
		(MARK.test(after) && sortOf(source.charAt(end - 1)) !== sortOf(text.at(-1) ?? before))
	);
}

function sortOf(character: string): string {
	if (MARK.test(character)) return character;
	if (!/\S/.test(character)) return "space";
	return /[\p{P}\p{S}]/u.test(character) ? "punctuation" : "word";
}

function harmfulIn(source: string, block: Block, group: TextEdit[]): TextEdit[] {
	const original = emphasisAfter(source, block, []);
	if (emphasisAfter(source, block, group) === original) return [];
	if (group.length > MOST_SINGLE_TRIALS) return group;
	const kept: TextEdit[] = [];
	for (const edit of group) {
		if (emphasisAfter(source, block, [...kept, edit]) === original) kept.push(edit);
	}
	return group.filter((edit) => !kept.includes(edit));
}

/** The block's emphasis and its plain marks, in order. */
function emphasisAfter(source: string, block: Block, edits: TextEdit[]): string {
	const content = applyEdits(
		source.slice(block.start, block.end),
		edits.map(({ start, end, text }) => ({
			start: start - block.start,
			end: end - block.start,
			// Only its first and last characters matter here, and marks in its label do not.
			text: text.replace(/\\?[*_~](?=[^])/g, ""),
		})),
	);
	const tokens = markdown.parseInline(content, {})[0]?.children ?? [];
	return tokens
		.map(({ type, content: text }) => {
			if (type === "text") return text.replace(/[^*_~]+/g, "");
			return /^(?:em|strong|s)_/.test(type) ? `<${type}>` : "";
		})
		.join("");
}
