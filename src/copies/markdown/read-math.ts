import type { Element } from "hast";
import { attribute, childElements, findElement, textOf } from "./elements";

export interface Formula {
	tex: string;
	isBlock: boolean;
}

/** The formula that an element stands for, as MathML, KaTeX, MathJax and Wikipedia write it. */
export function formulaOf(element: Element): Formula | undefined {
	if (element.tagName === "math") return fromMathMl(element);
	const type = attribute(element, "type");
	if (element.tagName === "script" && type.startsWith("math/tex")) {
		return { tex: textOf(element), isBlock: type.includes("display") };
	}
	// These wrappers hold the formula twice: as MathML, and drawn with spans or as an image.
	const isWrapper =
		element.tagName === "mjx-container" ||
		/(?:^| )(?:katex|mwe-math-element)(?: |$)/.test(attribute(element, "className"));
	const math = isWrapper ? findElement(element, ({ tagName }) => tagName === "math") : undefined;
	return math && fromMathMl(math);
}

/** `\(x\)`, `\[x\]` or `$$x$$` in the text of a page that draws its formulas with a script. */
export const FORMULA_IN_TEXT = /(\\\(.{1,500}?\\\)|\\\[.{1,1000}?\\\]|\$\$[^$]{2,1000}\$\$)/s;

function fromMathMl(math: Element): Formula {
	const annotation = findElement(math, (element) => /tex/i.test(attribute(element, "encoding")));
	const given = annotation
		? textOf(annotation)
		: attribute(math, "dataLatex") || attribute(math, "alttext");
	return { tex: given || texOf(math, 0), isBlock: attribute(math, "display") === "block" };
}

/** The TeX for MathML's layouts, where a digit stands for the child at that index. */
const LAYOUTS = new Map([
	["mfrac", "\\frac{0}{1}"],
	["mroot", "\\sqrt[1]{0}"],
	["msub", "{0}_{1}"],
	["msup", "{0}^{1}"],
	["msubsup", "{0}_{1}^{2}"],
	["munder", "\\underset{1}{0}"],
	["mover", "\\overset{1}{0}"],
	["munderover", "{0}_{1}^{2}"],
	["semantics", "0"],
]);

const DEEPEST = 40;

function texOf(element: Element, depth: number): string {
	const children = childElements(element);
	if (children.length === 0 || depth > DEEPEST) {
		const text = textOf(element).replace(/[{}%&_]/g, "\\$&");
		if (element.tagName === "mtext") return `\\text{${text}}`;
		return element.tagName === "msqrt" ? `\\sqrt{${text}}` : text;
	}
	const parts = children.map((child) => texOf(child, depth + 1));
	switch (element.tagName) {
		case "msqrt":
			return `\\sqrt{${parts.join(" ")}}`;
		case "mtable":
			return `\\begin{matrix}${parts.join(" \\\\ ")}\\end{matrix}`;
		case "mtr":
			return parts.join(" & ");
		default:
			return (
				LAYOUTS.get(element.tagName)?.replace(/\d/g, (index) => parts[Number(index)] ?? "") ??
				parts.join(" ")
			);
	}
}
