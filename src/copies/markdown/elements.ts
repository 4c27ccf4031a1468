import type { Element, ElementContent } from "hast";
import { wordSet } from "../../common/words";

/** Elements whose content is not text that a reader sees. */
export const UNSEEN = wordSet(`
	script style template head title svg canvas select datalist input rp annotation annotation-xml
	iframe object embed audio video`);

/** Elements that start on a new line. */
export const BLOCKS = wordSet(`
	address article aside blockquote caption center dd details dialog div dl dt fieldset figcaption
	figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre section
	summary table tbody td tfoot th thead tr ul`);

/** The text that a reader sees of an element, with its white space and a new line for each block. It works at any depth. */
export function shownText(parent: Element): string {
	const parts: string[] = [];
	const waiting: (ElementContent | "edge")[] = [...parent.children].reverse();
	let isAtEdge = false;
	for (let node = waiting.pop(); node; node = waiting.pop()) {
		if (node === "edge") isAtEdge = true;
		else if (node.type === "text" && node.value !== "") {
			const hasNewLine = (parts.at(-1)?.endsWith("\n") ?? true) || node.value.startsWith("\n");
			parts.push(isAtEdge && !hasNewLine ? `\n${node.value}` : node.value);
			isAtEdge = false;
		} else if (node.type === "element" && !UNSEEN.has(node.tagName)) {
			if (node.tagName === "br") parts.push("\n");
			if (BLOCKS.has(node.tagName)) {
				isAtEdge = true;
				waiting.push("edge");
			}
			for (const child of [...node.children].reverse()) waiting.push(child);
		}
	}
	return parts.join("");
}
