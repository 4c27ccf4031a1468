import type { Element, ElementContent, Properties } from "hast";
import { defaultTreeAdapter, type DefaultTreeAdapterMap, Parser } from "parse5";
import { figure } from "../../common/wording";
import type { CopyLimits } from "../limits";
import { element, text } from "../tree";

type ParsedNode = DefaultTreeAdapterMap["childNode"];

export interface ParsedPage {
	/** The `<html>` element. */
	readonly root: Element;
	/** Whether the page nests so deeply that its innermost elements were reduced to their text. */
	readonly isPlain: boolean;
}

const CHUNK_LENGTH = 32_768;

/** The parser compares each attribute of a tag with all the earlier ones. */
const MOST_ATTRIBUTES = 1000;

/** For each misplaced tag, the parser searches the open elements or their children. This bounds all such steps. */
const MOST_STEPS = 30_000_000;

/** These are kept however deep they lie, because their text would otherwise read as the page's. */
const NEVER_UNWRAPPED = new Set(["script", "style", "title", "textarea", "iframe", "img", "br"]);

/**
 * Parses as a browser without scripts does, into plain objects, so nothing is loaded or run.
 * It calls `pause` between chunks, and stops as soon as the page is past a hard limit.
 */
export async function parsePage(
	html: string,
	limits: CopyLimits,
	pause: () => Promise<void>,
): Promise<ParsedPage> {
	let [depth, deepest, elements, steps] = [0, 0, 0, 0];
	const spend = (count: number): void => {
		steps += count;
		if (steps > MOST_STEPS) throw new Error("The page's HTML has too many misplaced tags to copy.");
	};
	const parser = new Parser<DefaultTreeAdapterMap>({
		scriptingEnabled: false,
		treeAdapter: {
			...defaultTreeAdapter,
			createElement(...parts) {
				if (++elements > limits.maxElements) refuse(limits.maxElements, "elements");
				return defaultTreeAdapter.createElement(...parts);
			},
			getNamespaceURI(node) {
				spend(1);
				return node.namespaceURI;
			},
			insertBefore(parent, ...nodes) {
				spend(parent.childNodes.length);
				defaultTreeAdapter.insertBefore(parent, ...nodes);
			},
			insertTextBefore(parent, ...nodes) {
				spend(parent.childNodes.length);
				defaultTreeAdapter.insertTextBefore(parent, ...nodes);
			},
			detachNode(node) {
				spend(node.parentNode?.childNodes.length ?? 0);
				defaultTreeAdapter.detachNode(node);
			},
			// A repeated `<html>` or `<body>` adds attributes that nothing here reads.
			adoptAttributes: () => undefined,
			onItemPush() {
				deepest = Math.max(deepest, ++depth);
				if (depth > limits.maxNesting) refuse(limits.maxNesting, "levels of nested elements");
			},
			onItemPop() {
				depth--;
			},
		},
	});
	for (let start = 0; start <= html.length; start += CHUNK_LENGTH) {
		const end = start + CHUNK_LENGTH;
		parser.tokenizer.write(html.slice(start, end), end > html.length);
		const token = parser.tokenizer["currentToken"];
		if (token && "attrs" in token && token.attrs.length > MOST_ATTRIBUTES)
			refuse(MOST_ATTRIBUTES, "attributes on one element");
		await pause();
	}
	const nodes: ElementContent[] = [];
	convert(parser.document.childNodes, limits.nesting, nodes);
	return {
		root: nodes.find((node) => node.type === "element") ?? element("html"),
		isPlain: deepest > limits.nesting,
	};
}

function refuse(limit: number, what: string): never {
	throw new Error(`The page has more than ${figure(limit)} ${what}, which is too many to copy.`);
}

/** Appends the nodes to `output` as hast. Below `levels` levels, only text, line breaks and images remain. */
function convert(nodes: ParsedNode[], levels: number, output: ElementContent[]): void {
	for (const node of nodes) {
		if ("value" in node) output.push(text(node.value));
		if (!("tagName" in node)) continue;
		if (levels > 0 || NEVER_UNWRAPPED.has(node.tagName)) {
			const converted = element(node.tagName, propertiesOf(node.attrs));
			convert(node.childNodes, levels - 1, converted.children);
			output.push(converted);
		} else {
			convert(node.childNodes, 0, output);
			output.push(node.tagName === "p" ? element("br") : text(" "));
		}
	}
}

function propertiesOf(attributes: { name: string; value: string }[]): Properties {
	const properties: Properties = {};
	for (const { name, value } of attributes) {
		if (name === "class") properties.className = value.split(/\s+/);
		else properties[name] = value;
	}
	return properties;
}
