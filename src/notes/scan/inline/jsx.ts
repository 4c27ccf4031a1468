import type { Dialect } from "../../dialect";
import type { Block } from "../blocks";
import { type Finder, skip } from "../finder";
import type { HiddenSpan, Surroundings } from "./hidden-spans";

const NAME = /<[a-z][\w.:-]*(?=\s)/iy;
const SPACE = /\s*/y;
const END = /\/?>/y;
const ATTRIBUTE = /[\w:@#.-]+/y;
const EQUALS = /\s*=\s*/y;
const UNQUOTED = /[^\s"'<>]+/y;

/** What reads as JavaScript in any note. In MDX the first word is enough. */
const MODULE_LINE =
	/import (?:[\w$*{},\s]{1,500} from )?["']|export (?:(?:const|let|var) [\w$]+ ?[=:]|default [\w$]*[{([]|(?:default |async )*function\b|\{)/y;
const MDX_MODULE_LINE = /(?:import|export)[ {]/y;

/** Whether a paragraph is an `import` or `export` statement. */
export function isModuleCode(source: string, block: Block, dialect: Dialect): boolean {
	if (block.kind !== "paragraph" || block.depth > 0) return false;
	return skip(dialect === "mdx" ? MDX_MODULE_LINE : MODULE_LINE, source, block.start) > block.start;
}

/** `{…}`, which is JavaScript in MDX. */
export function expression(start: number, { finder }: Surroundings): HiddenSpan | undefined {
	const end = finder.braceEnd(start);
	return end === undefined ? undefined : { place: "code", end };
}

/**
 * A tag that CommonMark does not take for one: it has JSX or Vue attributes, or it runs over a
 * blank line or a line of only `>`.
 */
export function componentTag(start: number, surroundings: Surroundings): HiddenSpan | undefined {
	const { finder, block } = surroundings;
	const end = tagEnd(finder, start);
	if (end === undefined) return undefined;
	// Nothing may be inserted into an anchor's text either.
	const closer = /<a\s/i.test(finder.source.slice(start, start + 3))
		? finder.next("</a>", end)
		: Infinity;
	return { place: "component", end: closer < block.end ? closer : end };
}

/** A tag without any value may well be prose, as in `a <b and c> d`. */
function tagEnd(finder: Finder, start: number): number | undefined {
	const { source } = finder;
	let position = skip(NAME, source, start);
	if (position === start) return undefined;
	for (let hasValue = false; ;) {
		position = skip(SPACE, source, position);
		const end = skip(END, source, position);
		if (end > position) return hasValue ? end : undefined;
		// `{...rest}` is a value without a name.
		if (source[position] !== "{") {
			const nameEnd = skip(ATTRIBUTE, source, position);
			if (nameEnd === position) return undefined;
			position = skip(EQUALS, source, nameEnd);
			if (position === nameEnd) continue;
		}
		const after = valueEnd(finder, position);
		if (after === undefined) return undefined;
		[position, hasValue] = [after, true];
	}
}

function valueEnd(finder: Finder, start: number): number | undefined {
	const { source } = finder;
	const first = source.charAt(start);
	if (first === "{") return finder.braceEnd(start);
	const isQuoted = first === '"' || first === "'";
	const end = isQuoted ? source.indexOf(first, start + 1) + 1 : skip(UNQUOTED, source, start);
	return end > start ? end : undefined;
}
