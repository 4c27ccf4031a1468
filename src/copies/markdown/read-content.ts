import type { Element, ElementContent } from "hast";
import { attribute, classesOf, findTag, isTag } from "../tree";
import { type Block, hasContent, type Span, spansOf, type Style, textSpan } from "./blocks";
import { BLOCKS, shownText, UNSEEN } from "./elements";
import { type Formula, FORMULA_IN_TEXT, formulaOf } from "./read-math";
import { readTable } from "./read-table";

/** Below this many elements, only the text is kept, so that no page can overflow the stack. */
const DEEPEST = 200;

/** Below this many lists, quotes and tables, further ones become plain content. */
const MOST_CONTAINERS = 12;

const STYLES = new Map<string, Style>([
	...["b", "strong", "dt", "summary"].map((tag) => [tag, { isStrong: true }] as const),
	...["i", "em"].map((tag) => [tag, { isEmphasized: true }] as const),
	...["s", "del", "strike"].map((tag) => [tag, { isStruck: true }] as const),
]);

interface Context {
	style: Style;
	depth: number;
	containers: number;
}

/** Reads extracted content as blocks. Any element that Markdown lacks gives its content. */
export function readContent(content: Element): Block[] {
	return blocksOf(content.children, { style: {}, depth: 0, containers: 0 });
}

function blocksOf(nodes: ElementContent[], context: Context): Block[] {
	const reader = new Reader();
	reader.read(nodes, context);
	reader.endParagraph();
	return reader.blocks;
}

class Reader {
	readonly blocks: Block[] = [];
	private spans: Span[] = [];

	read(nodes: ElementContent[], context: Context): void {
		for (const [index, node] of nodes.entries()) {
			// Links that touch are set apart by the page's styles.
			if (isTag(node, "a") && isTag(nodes[index - 1], "a")) this.spans.push(textSpan(" "));
			if (node.type === "text") this.readText(node.value, context.style);
			else if (node.type === "element") this.readElement(node, context);
		}
	}

	endParagraph(): void {
		if (hasContent(this.spans)) this.blocks.push({ kind: "paragraph", spans: this.spans });
		this.spans = [];
	}

	private add(blocks: Block[]): void {
		this.endParagraph();
		for (const block of blocks) this.blocks.push(block);
	}

	private addFormula({ tex, isBlock }: Formula): void {
		if (isBlock) this.add([{ kind: "math", text: tex }]);
		else this.spans.push({ kind: "math", text: tex });
	}

	private readText(text: string, style: Style): void {
		const hasFormula = /\\[)\]]|\$\$/.test(text) && text.length < 20_000;
		for (const [index, part] of (hasFormula ? text.split(FORMULA_IN_TEXT) : [text]).entries()) {
			const tex = part.slice(2, -2);
			const isBlock = !part.startsWith("\\(");
			if (index % 2 === 1 && (!isBlock || /[\\^_=]/.test(tex))) this.addFormula({ tex, isBlock });
			else this.spans.push(textSpan(part, style));
		}
	}

	private readElement(element: Element, outer: Context): void {
		const { tagName, children } = element;
		const context = contextIn(element, outer);
		if (tagName === "math") {
			this.addFormula(formulaOf(element));
			return;
		}
		if (UNSEEN.has(tagName)) return;
		const span = spanOf(element, context);
		const blocks = span ? undefined : structureOf(element, context);
		if (span) this.spans.push(span);
		else if (blocks) this.add(blocks);
		else {
			if (BLOCKS.has(tagName)) this.endParagraph();
			if (tagName === "q") this.spans.push(textSpan("“", context.style));
			this.read(children, context);
			if (tagName === "q") this.spans.push(textSpan("”", context.style));
			if (BLOCKS.has(tagName)) this.endParagraph();
		}
	}
}

function contextIn(element: Element, outer: Context): Context {
	const href = element.tagName === "a" ? attribute(element, "href") : "";
	return {
		style: { ...outer.style, ...STYLES.get(element.tagName), ...(href && { href }) },
		depth: outer.depth + 1,
		containers: outer.containers,
	};
}

/** The one span that a whole element becomes, if it does. */
function spanOf(element: Element, { style, depth }: Context): Span | undefined {
	switch (element.tagName) {
		case "br":
			return { kind: "break", text: "" };
		case "img":
			return {
				...style,
				kind: "image",
				text: attribute(element, "alt"),
				target: attribute(element, "src"),
			};
		case "code":
		case "kbd":
		case "samp":
		case "tt":
			if (element.children.some((child) => isTag(child, "pre"))) {
				break;
			}
			return { ...style, ...linkIn(element), kind: "code", text: shownText(element) };
		case "sup": {
			// Without this, ten squared would read as 102.
			const [only] = element.children;
			if (element.children.length !== 1 || only?.type !== "text") break;
			if (!/^[-−]?\d+$/.test(only.value)) break;
			return textSpan(
				only.value.replace(/./g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻"),
				style,
			);
		}
	}
	return depth > DEEPEST ? textSpan(` ${shownText(element)} `, style) : undefined;
}

/** The link that fills a piece of code, as in `<code><a>name</a></code>`. */
function linkIn({ children: [only, second] }: Element): Style {
	return only?.type === "element" && only.tagName === "a" && !second
		? { href: attribute(only, "href") }
		: {};
}

/** Many sites link each heading to itself, or add a sign such as ¶ that does. */
function withoutPermalink(spans: Span[]): Span[] {
	const isAnchor = ({ href }: Span): boolean => href?.includes("#") ?? false;
	const kept = spans.filter(
		(span) =>
			!(isAnchor(span) && span.kind === "text" && /^(?:[¶#§\u200b]|🔗)$/u.test(span.text.trim())),
	);
	const isAllLinked = kept.every((span) => isAnchor(span) || !hasContent([span]));
	return isAllLinked ? kept.map((span) => ({ ...span, href: undefined })) : kept;
}

/** The blocks of an element that is more than a run of paragraphs. */
function structureOf(element: Element, context: Context): Block[] | undefined {
	const { tagName, children } = element;
	if (tagName === "hr") return [{ kind: "rule" }];
	if (tagName === "pre") return [codeBlockOf(element)];
	if (context.containers >= MOST_CONTAINERS) return undefined;
	const inner = { ...context, containers: context.containers + 1 };
	if (/^h[1-6]$/.test(tagName)) {
		const spans = withoutPermalink(spansOf(blocksOf(children, inner)));
		return hasContent(spans) ? [{ kind: "heading", level: Number(tagName[1]), spans }] : [];
	}
	switch (tagName) {
		case "blockquote":
			return [{ kind: "quote", blocks: blocksOf(children, inner) }];
		case "ul":
		case "ol":
		case "menu":
			return listOf(element, inner);
		case "table":
			return readTable(element, (part) => blocksOf(part.children, inner));
		default:
			return undefined;
	}
}

/** Extraction has left each block of code as `<pre><code class="language-…">`. */
function codeBlockOf(pre: Element): Block {
	const [name] = classesOf(findTag(pre, "code") ?? pre);
	return { kind: "code", text: shownText(pre), language: name?.replace("language-", "") };
}

function listOf(list: Element, context: Context): Block[] {
	const items: Block[][] = [];
	for (const child of list.children) {
		const blocks = blocksOf([child], context);
		const previous = items.at(-1);
		// Pages often put a nested list beside its item, not in it.
		const isNested = blocks.length === 1 && blocks[0]?.kind === "list";
		if (isNested && previous) for (const block of blocks) previous.push(block);
		else if (blocks.length > 0) items.push(blocks);
	}
	const [first] = items;
	if (items.length === 1 && first?.[0]?.kind === "list") return first;
	const given = attribute(list, "start");
	const start = /^\d{1,8}$/.test(given) ? Number(given) : 1;
	return [{ kind: "list", items, ...(list.tagName === "ol" && { start }) }];
}
