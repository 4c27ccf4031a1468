import type { Element } from "hast";
import { TEX } from "../markdown/read-math";
import { attribute, classesOf, element, findFirst, findTag, rewrite, text, textOf } from "../tree";

/** The elements in which KaTeX, MathJax and MediaWiki keep a formula together with its drawing. */
const WRAPPERS = new Set(["katex", "katex-display", "mwe-math-element"]);

/** MathJax 2 draws into these, beside a script that holds the source. */
const DRAWING = /^MathJax(_Preview|_Display|_SVG|_SVG_Display|_CHTML)?$/;

/**
 * Turns each formula into one `<math>` element, with the TeX source where the page has it.
 * This must come first, because pages keep that source in scripts and hidden elements.
 */
export function normalizeMath(root: Element): void {
	const hasSources = findFirst(root, isSource) !== undefined;
	rewrite(root, (node) => {
		if (isSource(node)) return [formula(textOf(node), attribute(node, "type").includes("display"))];
		const classes = classesOf(node);
		if (hasSources && classes.some((name) => DRAWING.test(name))) return [];
		if (node.tagName === "img" && classes.includes("latex") && attribute(node, "alt"))
			return [formula(attribute(node, "alt"), false)];
		const isWrapper =
			node.tagName === "mjx-container" || classes.some((name) => WRAPPERS.has(name));
		const math = node.tagName === "math" ? node : isWrapper ? findTag(node, "math") : undefined;
		if (!math) return undefined;
		const isBlock = attribute(math, "display") === "block" || classes.includes("katex-display");
		const annotation = findFirst(math, (part) => /tex$/i.test(attribute(part, "encoding")));
		const source = annotation
			? textOf(annotation)
			: attribute(math, "alttext") || attribute(math, "data-latex");
		return [source ? formula(source, isBlock) : math];
	});
}

function isSource(node: Element): boolean {
	return node.tagName === "script" && attribute(node, "type").startsWith("math/tex");
}

function formula(source: string, isBlock: boolean): Element {
	const annotation = element("annotation", { encoding: TEX }, [text(source.trim())]);
	return element("math", { display: isBlock ? "block" : "inline" }, [annotation]);
}
