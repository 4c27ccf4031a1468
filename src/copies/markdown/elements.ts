import type { Element, RootContent } from "hast";

export function wordSet(words: string): Set<string> {
	return new Set(words.trim().split(/\s+/));
}

/** Elements whose content is not text that a reader sees. */
export const UNSEEN = wordSet(`
	script style template head title svg canvas select datalist input rp annotation annotation-xml
	iframe object embed audio video`);

/** Elements that start on a new line. */
export const BLOCKS = wordSet(`
	address article aside blockquote caption center dd details dialog div dl dt fieldset figcaption
	figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre section
	summary table tbody td tfoot th thead tr ul`);

/** The value of a property, under the name that hast gives it, or "". */
export function attribute({ properties }: Element, name: string): string {
	const value = properties[name];
	return Array.isArray(value) ? value.join(" ") : String(value ?? "");
}

export function isTag(node: RootContent | undefined, tagName: string): boolean {
	return node?.type === "element" && node.tagName === tagName;
}

export function childElements({ children }: Element): Element[] {
	return children.filter((child) => child.type === "element");
}

/** The first element below `parent` that passes the test. It works at any depth. */
export function findElement(
	parent: Element,
	test: (element: Element) => boolean,
): Element | undefined {
	const waiting = childElements(parent).reverse();
	for (let element = waiting.pop(); element; element = waiting.pop()) {
		if (test(element)) return element;
		for (const child of childElements(element).reverse()) waiting.push(child);
	}
	return undefined;
}

/** The classes that syntax highlighters give to their line numbers. */
const LINE_NUMBERS = /(?:^| )(?:gutter|linenos?|lnt?|line-numbers-rows|[\w-]*-line-number)(?: |$)/;

export function isLineNumbers(element: Element): boolean {
	return (
		LINE_NUMBERS.test(attribute(element, "className")) &&
		element.children.length < 10_000 &&
		/^[\d\s]*$/.test(textOf(element, () => false))
	);
}

/** An element's text with its white space, and a new line for each block. It works at any depth. */
export function textOf(
	parent: Element,
	isLeftOut: (element: Element) => boolean = ({ tagName }) => UNSEEN.has(tagName),
): string {
	const parts: string[] = [];
	const waiting: (RootContent | "edge")[] = [...parent.children].reverse();
	let isAtEdge = false;
	for (let node = waiting.pop(); node; node = waiting.pop()) {
		if (node === "edge") isAtEdge = true;
		else if (node.type === "text" && node.value !== "") {
			const hasNewLine = (parts.at(-1)?.endsWith("\n") ?? true) || node.value.startsWith("\n");
			parts.push(isAtEdge && !hasNewLine ? `\n${node.value}` : node.value);
			isAtEdge = false;
		} else if (node.type === "element" && !isLeftOut(node)) {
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
