import type { Element } from "hast";
import { wordSet } from "../../common/words";
import { childElements, classesOf, findAll, findTag, rewrite } from "../tree";
import { measureText, SENTENCE, type SizeOf } from "./text-sizes";

/** The elements that can stand for the whole content. A cell that does only lays the page out. */
const CONTAINERS = wordSet("div main article section form center td");

/** The share of its parent's text that a child must hold to replace it. */
const CHILD_SHARE = 0.9;

/** The same for an `<article>` or `<main>`, which the page itself calls its content. */
const MARKED_SHARE = 0.6;

/** What any text weighs, labels and links included, besides the weight of prose. */
const LABEL_WEIGHT = 0.3;

/** The share of linked text from which a page is an index, and from which a part of another page is a box of links. */
const INDEX_SHARE = 0.3;
const LINK_BOX_SHARE = 0.6;

/** Narrows the body down to the element that holds nearly all of its prose, and drops the boxes of links in it. */
export function mainContentOf(body: Element): Element {
	const sizeOf = measureText(body);
	const weightOf = (node: Element): number => sizeOf(node).prose + sizeOf(node).all * LABEL_WEIGHT;
	const innerOf = (parent: Element): Element | undefined => {
		const children = childElements(parent);
		const inner = children.find((child) => {
			const isMarked = child.tagName === "article" || child.tagName === "main";
			const least = weightOf(parent) * (isMarked ? MARKED_SHARE : CHILD_SHARE);
			return weightOf(child) > Math.max(least, weightOf(body) / 2);
		});
		// One long post of a thread, or one long section of a text, is not the whole.
		const isOneOfMany = children.some(
			(child) =>
				inner &&
				child !== inner &&
				sizeOf(child).prose > SENTENCE / 2 &&
				isContinuation(child, inner),
		);
		return isOneOfMany ? undefined : inner;
	};
	const path = [body];
	for (let node = innerOf(body); node; node = innerOf(node)) path.push(node);
	path.length =
		Math.max(
			path.findLastIndex((node) => CONTAINERS.has(node.tagName)),
			0,
		) + 1;
	const main = path.at(-1) ?? body;
	const lead = findTag(main, "h1") ? [] : leadOf(path, sizeOf);
	const content = { ...main, children: [...lead, ...main.children] };
	// On a page that is an index, the links are the content.
	if (sizeOf(main).linked <= sizeOf(main).all * INDEX_SHARE) removeLinkBoxes(content, sizeOf);
	return content;
}

/** The headline above the last element of `path`, and what is worth keeping between them, such as an introduction or a question. */
function leadOf(path: Element[], sizeOf: SizeOf): Element[] {
	const above = path.flatMap((parent, level) => {
		const [children, inner] = [childElements(parent), path[level + 1]];
		return inner ? children.slice(0, children.indexOf(inner)) : [];
	});
	const headlineIn = (node: Element): Element | undefined =>
		node.tagName === "h1" ? node : findTag(node, "h1");
	const start = above.findLastIndex(headlineIn);
	if (start < 0) return [];
	return above.slice(start).flatMap((node) => {
		const isKept = sizeOf(node).prose >= SENTENCE || node.tagName === "figure";
		// A headline that is only a link is the site's logo.
		const headline = headlineIn(node);
		return isKept ? node : headline && sizeOf(headline).prose > 0 ? headline : [];
	});
}

function isContinuation(sibling: Element, inner: Element): boolean {
	if (sibling.tagName === "p" || sibling.tagName === "pre") return true;
	const [one = "", other = ""] = [sibling, inner].map((node) => classesOf(node).join(" "));
	return (
		sibling.tagName === inner.tagName && one === other && (one !== "" || inner.tagName !== "div")
	);
}

function removeLinkBoxes(main: Element, sizeOf: SizeOf): void {
	rewrite(main, (node) => {
		if (["table", "p", "ul", "ol", "dl", "figure"].includes(node.tagName)) return [node];
		const { all, linked, prose } = sizeOf(node);
		const isLinks = node.tagName === "div" && linked > all * LINK_BOX_SHARE && prose < 2 * SENTENCE;
		return isLinks && findAll(node, ({ tagName }) => tagName === "a").length > 1 ? [] : undefined;
	});
}
