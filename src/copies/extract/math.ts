import type { Element, ElementContent } from "hast";
import { attribute, classesOf, element, findAll, findTag, rewrite, text, textOf } from "./tree";

/** The elements in which KaTeX, MathJax and MediaWiki keep a formula together with its drawing. */
const WRAPPERS = new Set(["katex", "katex-display", "mwe-math-element"]);

/** MathJax 2 draws into these, beside a script that holds the source. */
const DRAWING = /^MathJax(_Preview|_Display|_SVG|_SVG_Display|_CHTML)?$/;

/** The source that MathJax or KaTeX would have drawn, had the page's scripts run. */
const DELIMITED = /\\\(([^]{1,1000}?)\\\)|\\\[([^]{1,2000}?)\\\]|\$\$([^$]{1,2000})\$\$/g;

const LITERAL = new Set(["pre", "code", "script", "style", "textarea", "math"]);

/** Turns every way of writing a formula into one `<math>` element, with the TeX source where the page has it. */
export function normalizeMath(root: Element): void {
	const scripts = findAll(root, (node) => node.tagName === "script");
	const hasSources = scripts.some(isSource);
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
		const [annotation] = findAll(math, (part) => /tex$/i.test(attribute(part, "encoding")));
		const source = annotation ? textOf(annotation) : attribute(math, "alttext");
		return [source ? formula(source, isBlock) : math];
	});
	const drawsMath = scripts.some((script) =>
		/mathjax|katex/i.test(attribute(script, "src") || textOf(script).slice(0, 200)),
	);
	if (drawsMath) markDelimited(root);
}

function isSource(node: Element): boolean {
	return node.tagName === "script" && attribute(node, "type").startsWith("math/tex");
}

function formula(source: string, isBlock: boolean): Element {
	const annotation = element("annotation", { encoding: "application/x-tex" }, [
		text(source.trim()),
	]);
	return element("math", { display: isBlock ? "block" : "inline" }, [annotation]);
}

function markDelimited(parent: Element): void {
	if (LITERAL.has(parent.tagName)) return;
	parent.children = parent.children.flatMap((child) => {
		if (child.type === "element") markDelimited(child);
		return child.type === "text" ? splitAtFormulas(child.value) : child;
	});
}

function splitAtFormulas(value: string): ElementContent[] {
	// Each opening mark without a closing one costs a search, so a text full of them stays text.
	if (value.split(/\\[([]/, 501).length > 500) return [text(value)];
	const parts: ElementContent[] = [];
	let start = 0;
	for (const { 0: whole, 1: inline, index } of value.matchAll(DELIMITED)) {
		parts.push(text(value.slice(start, index)), formula(whole.slice(2, -2), !inline));
		start = index + whole.length;
	}
	return [...parts, text(value.slice(start))];
}
