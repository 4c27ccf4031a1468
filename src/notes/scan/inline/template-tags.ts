import type { HiddenPlace } from "../../link";
import { skip } from "../finder";
import type { HiddenSpan, Surroundings } from "./hidden-spans";

/** `{% tag`, but not the `{%22` of JSON in a URL, nor an Obsidian comment after a brace. */
export const LIQUID_START = /\{%(?:[-+~\s]|[a-z]{2}[a-z\s])/y;

/** The tags and directives whose body is not Markdown, by what it is instead. */
const BODIES: Partial<Record<HiddenPlace, string>> = {
	code:
		"highlight|code(?:[-_]?(?:block|cell|toggle))?|sourcecode|prism|terminal|command|console|" +
		"mermaid|graphviz|plantuml|chart|javascript|style(?:sheet)?|schema|(?:raw)?html",
	math: "math|katex|latex",
	comment: "comment",
	template: "capture",
};

interface Pair {
	place: HiddenPlace;
	opener: RegExp;
	closer: RegExp;
}

const pair = (place: HiddenPlace, opener: string, closer: string): Pair => ({
	place,
	opener: new RegExp(opener, "iy"),
	closer: new RegExp(closer, "gi"),
});

/** Each of these hides all up to its closer, over any number of blocks. */
const SECTIONS: Pair[] = [
	...(Object.entries(BODIES) as [HiddenPlace, string][]).flatMap(([place, names]) => [
		// Liquid, Nunjucks and GitBook, then Hugo, then MyST.
		pair(place, String.raw`\{%-?\s*(?:${names})(?![\w-])`, String.raw`\{%-?\s*end(?:${names})\b`),
		pair(
			place,
			String.raw`\{\{[<%]\s*(?:${names})(?![\w-])`,
			String.raw`\{\{[<%]\s*/\s*(?:${names})\b`,
		),
		pair(place, String.raw`::: ?\{(?:${names})\}`, ":::"),
	]),
	pair("code", String.raw`::: ?\{(?:raw|toctree|eval-rst)\}`, ":::"),
	pair("template", String.raw`\{%-?\s*set\s+\w+\s*-?%\}`, String.raw`\{%-?\s*endset\b`),
	// Logseq's blocks, then kramdown's extensions.
	pair("code", String.raw`#\+begin_(?:src|example|export|query)`, String.raw`#\+end_`),
	pair("comment", String.raw`#\+begin_comment`, String.raw`#\+end_comment`),
	pair("comment", String.raw`\{::comment\}`, String.raw`\{:/`),
	pair("html", String.raw`\{::nomarkdown`, String.raw`\{:/`),
];

/** A tag may run over lines and blocks: a last line of `>}}` is a quote to the block parser. */
const TAGS: (Pair & { nextOpener: string })[] = [
	{ ...pair("template", String.raw`\{\{<`, String.raw`>\}\}`), nextOpener: "{{<" },
	{ ...pair("template", String.raw`\{\{%`, String.raw`%\}\}`), nextOpener: "{{%" },
	{ ...pair("template", LIQUID_START.source, String.raw`%\}`), nextOpener: "{%" },
	{ ...pair("comment", String.raw`\{#[-\s]`, String.raw`#\}`), nextOpener: "{#" },
	{ ...pair("comment", String.raw`\{/\*`, String.raw`/\}`), nextOpener: "{/*" },
];

/** The tag of a site generator that starts at `start`, with its body unless that is Markdown. */
export function templateTag(start: number, surroundings: Surroundings): HiddenSpan | undefined {
	const { finder } = surroundings;
	for (const { place, opener, closer } of SECTIONS) {
		const after = skip(opener, finder.source, start);
		if (after === start) continue;
		const end = finder.next(closer, after);
		if (end < Infinity) return { place, end };
	}
	for (const { place, opener, closer, nextOpener } of TAGS) {
		if (skip(opener, finder.source, start) === start) continue;
		const end = finder.next(closer, start + 2) + 2;
		if (end <= finder.next(nextOpener, start + 2) && end < Infinity) return { place, end };
	}
	return placeholder(start, surroundings);
}

/** `{{…}}` within one block. Over several lines it must hold no other `{{`. */
function placeholder(start: number, { finder, block }: Surroundings): HiddenSpan | undefined {
	if (!finder.source.startsWith("{{", start)) return undefined;
	const end = finder.next("}}", start) + 2;
	const limit = Math.max(finder.next("\n", start), finder.next("{{", start + 2));
	return end <= Math.min(block.end, limit) ? { place: "template", end } : undefined;
}
