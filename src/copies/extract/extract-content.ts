import type { Element, ElementContent } from "hast";
import { wordSet } from "../../common/words";
import type { CopyLimits } from "../limits";
import { findTag } from "../tree";
import { baseOf, resolveAddresses } from "./addresses";
import { removeClutter, removeComments, removeUnread } from "./clutter";
import { normalizeCode } from "./code";
import { removeLineNumberCells } from "./line-numbers";
import { mainContentOf } from "./main-content";
import { normalizeMath } from "./math";
import { parsePage } from "./parse-page";
import { titleOf } from "./title";

export interface Extracted {
	readonly title: string;
	/** The main content, with absolute link and image addresses. */
	readonly content: Element;
	/** Whether the page nests so deeply that its innermost elements were reduced to their text. */
	readonly isPlain: boolean;
}

/**
 * Finds a page's title and main content. It rejects a page that is past the hard limits.
 * `pause` is awaited between the steps, so that the caller can let other work run.
 */
export async function extractContent(
	html: string,
	url: string,
	limits: CopyLimits,
	pause: () => Promise<void> = () => Promise.resolve(),
): Promise<Extracted> {
	const { root, isPlain } = await parsePage(html, limits, pause);
	const [title, base] = [titleOf(root, url), baseOf(root, url)];
	await pause();
	normalizeMath(root);
	removeUnread(root);
	const body = findTag(root, "body") ?? root;
	for (const step of [normalizeCode, removeClutter, removeComments]) {
		await pause();
		step(body);
	}
	await pause();
	const main = mainContentOf(body);
	resolveAddresses(main, base);
	removeLineNumberCells(main);
	return { title, content: main, isPlain };
}

/** The elements that may stand in the middle of a word. */
const WITHIN_WORDS = wordSet(
	"a abbr b bdi cite code del dfn em font i ins kbd mark q ruby s samp small span strong sub sup time u var wbr",
);

function spacedText(node: ElementContent): string {
	if (node.type !== "element") return node.value;
	const inner = node.children.map(spacedText).join("");
	return WITHIN_WORDS.has(node.tagName) ? inner : ` ${inner} `;
}

/** All text on a page, with its menus and folded parts. It takes the limits as `extractContent` does. */
export async function extractWholeText(
	html: string,
	limits: CopyLimits,
	pause: () => Promise<void>,
): Promise<string> {
	const { root } = await parsePage(html, limits, pause);
	removeUnread(root);
	return spacedText(root);
}
