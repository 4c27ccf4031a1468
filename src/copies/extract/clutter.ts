import type { Element, ElementContent } from "hast";
import { wordSet } from "../../common/words";
import { attribute, element, findAll, findTag, rewrite } from "../tree";
import { isCommentSection, isHidden, signOf } from "./clutter-signs";
import { isInline, measureText, SENTENCE } from "./text-sizes";

/** Elements that never hold text for a reader. */
const UNREAD = wordSet(`head title meta link script style template svg canvas iframe object embed
	select textarea input noframes noembed`);

const PLAYER = /^(https?:)?\/\/(www\.youtube(-nocookie)?\.com\/embed|player\.vimeo\.com)\//;

/** Inside these, a name such as `author` or `footer` marks a part of the content. */
const KEPT_WHOLE = wordSet("pre code math blockquote figcaption");

/** An element with more than this share of the page's prose is content, whatever its name. */
const CONTENT_SHARE = 0.4;

/** Likely clutter stays if it has this many characters of prose. */
const MUCH_PROSE = 600;

/** Where this share of the prose seems to be clutter and little is left, the names were misread. */
const MISREAD_SHARE = 0.8;

/** Comments go only if this many characters of prose remain. */
const SHORTEST_ARTICLE = 1200;

/** Removes scripts, styles, form fields and frames. An embedded video leaves a link. */
export function removeUnread(root: Element): void {
	rewrite(root, (node) => {
		const src = attribute(node, "src");
		if (node.tagName === "iframe" && PLAYER.test(src)) return [element("video", { src })];
		return UNREAD.has(node.tagName) ? [] : undefined;
	});
}

/** Removes menus, banners, hidden parts and the like. Names can mislead, so the amount of prose has the last word. */
export function removeClutter(body: Element): void {
	const sizeOf = measureText(body);
	const total = sizeOf(body).prose;
	const clutter = new Map<Element, ElementContent[]>();
	const inSentences = new Set<ElementContent>();
	const holdsContent = (node: Element): boolean =>
		sizeOf(node).prose > total * CONTENT_SHARE ||
		findTag(node, "main") !== undefined ||
		(sizeOf(node).prose > total / 10 && findTag(node, "h1") !== undefined);

	rewrite(body, (node) => {
		if (node.tagName === "p" || (isInline(node) && inSentences.has(node)))
			for (const child of node.children) inSentences.add(child);
		const isPartOfText = inSentences.has(node) || /^t[dh]$/.test(node.tagName);
		const sign = isPartOfText && !isHidden(node) ? undefined : signOf(node);
		const { all, linked, prose } = sizeOf(node);
		if (!sign || holdsContent(node)) return KEPT_WHOLE.has(node.tagName) ? [node] : undefined;
		if (sign === "likely" && prose > MUCH_PROSE && linked < all / 5) return undefined;
		// A button around an image only enlarges it.
		clutter.set(
			node,
			node.tagName === "button" && all === 0 ? findAll(node, isDescribedImage) : [],
		);
		return [node];
	});

	const lost = [...clutter.keys()].reduce((sum, node) => sum + sizeOf(node).prose, 0);
	const isMisread = lost > total * MISREAD_SHARE && total - lost < MUCH_PROSE;
	rewrite(body, (node) =>
		isMisread && sizeOf(node).prose >= SENTENCE ? undefined : clutter.get(node),
	);
}

function isDescribedImage(node: Element): boolean {
	return node.tagName === "img" && attribute(node, "alt").length > 20;
}

/** Removes readers' comments, unless the page has little else, as in a forum. */
export function removeComments(body: Element): void {
	const sizeOf = measureText(body);
	const sections = new Set<Element>();
	rewrite(body, (node) => {
		if (!isCommentSection(node) || findTag(node, "h1")) return undefined;
		sections.add(node);
		return [node];
	});
	const rest = [...sections].reduce((sum, node) => sum - sizeOf(node).prose, sizeOf(body).prose);
	if (rest > SHORTEST_ARTICLE) rewrite(body, (node) => (sections.has(node) ? [] : undefined));
}
