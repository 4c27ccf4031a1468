import type { Root } from "hast";
import type { CopyLimits } from "../limits";
import { baseOf, resolveAddresses } from "./addresses";
import { parsePage } from "./parse-page";
import { titleOf } from "./title";
import { findTag, rewrite } from "./tree";

export interface Extracted {
	readonly title: string;
	/** The main content, with absolute link and image addresses. */
	readonly content: Root;
	/** Whether the page was past the limits on nesting or elements, and so was only trimmed. */
	readonly isPlain: boolean;
}

const UNREAD = new Set(["head", "script", "style", "svg", "iframe", "nav", "footer", "aside"]);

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
	rewrite(root, (node) => (UNREAD.has(node.tagName) ? [] : undefined));
	const main = findTag(root, "main") ?? findTag(root, "body") ?? root;
	resolveAddresses(main, base);
	return { title, content: { type: "root", children: main.children }, isPlain };
}
