import type { Element } from "hast";
import { attribute, findAll, findFirst, findTag, textOf } from "../tree";

/** The sign of a link to the heading, at the end of its text. */
const PERMALINK = / ?[¶§\u200b]$| #$/;

/** The page's title, without the site's name where a heading shows which part is the title. */
export function titleOf(root: Element, url: string): string {
	const head = findTag(root, "head") ?? root;
	const titleElement = findTag(head, "title");
	const shared = findFirst(root, (node) => attribute(node, "property") === "og:title");
	const titles = [
		titleElement ? textOf(titleElement) : "",
		shared ? attribute(shared, "content") : "",
	].map(oneLine);
	const headings = findAll(root, (node) => node.tagName === "h1")
		.slice(0, 10)
		.map((node) => oneLine(textOf(node)).replace(PERMALINK, ""));
	const heading = headings.find((candidate) =>
		titles.some(
			(title) =>
				title.startsWith(candidate) &&
				(candidate.length * 3 > title.length || /^ [-–—|·] /.test(title.slice(candidate.length))),
		),
	);
	return heading ?? [...titles, ...headings].find(Boolean) ?? new URL(url).hostname;
}

function oneLine(value: string): string {
	return value.replace(/\s+/g, " ").trim();
}
