import type { Element, ElementContent, Nodes, Properties, Text } from "hast";

export function element(
	tagName: string,
	properties: Properties = {},
	children: ElementContent[] = [],
): Element {
	return { type: "element", tagName, properties, children };
}

export function text(value: string): Text {
	return { type: "text", value };
}

/** An attribute's text, or the empty string if the element lacks it. */
export function attribute(node: Element, name: string): string {
	const value = node.properties[name];
	return typeof value === "string" ? value : "";
}

export function hasAttribute(node: Element, name: string): boolean {
	return node.properties[name] !== undefined;
}

export function classesOf(node: Element): string[] {
	const { className } = node.properties;
	return Array.isArray(className) ? className.map(String) : [];
}

export function isTag(node: ElementContent | undefined, tagName: string): boolean {
	return node?.type === "element" && node.tagName === tagName;
}

export function childElements(parent: Element): Element[] {
	return parent.children.filter((child) => child.type === "element");
}

/** The elements below `parent` that pass the test, in the order of the page. */
export function findAll(parent: Element, test: (node: Element) => boolean): Element[] {
	const found: Element[] = [];
	const visit = ({ children }: Element): void => {
		for (const child of children) {
			if (child.type !== "element") continue;
			if (test(child)) found.push(child);
			visit(child);
		}
	};
	visit(parent);
	return found;
}

/** The first element below `parent` that passes the test. It works at any depth. */
export function findFirst(parent: Element, test: (node: Element) => boolean): Element | undefined {
	const waiting = childElements(parent).reverse();
	for (let node = waiting.pop(); node; node = waiting.pop()) {
		if (test(node)) return node;
		for (const child of childElements(node).reverse()) waiting.push(child);
	}
	return undefined;
}

export function findTag(parent: Element, tagName: string): Element | undefined {
	return findFirst(parent, (node) => node.tagName === tagName);
}

export function textOf(node: Nodes): string {
	if (node.type === "text") return node.value;
	return "children" in node ? node.children.map(textOf).join("") : "";
}

/**
 * Puts what `replace` returns in the place of each element below `parent`, outermost first.
 * Where it returns nothing, the element stays and its children are visited.
 */
export function rewrite(
	parent: Element,
	replace: (node: Element) => ElementContent[] | undefined,
): void {
	const children: ElementContent[] = [];
	for (const child of parent.children) {
		const replacement = child.type === "element" ? replace(child) : undefined;
		if (!replacement && child.type === "element") rewrite(child, replace);
		for (const node of replacement ?? [child]) children.push(node);
	}
	parent.children = children;
}
