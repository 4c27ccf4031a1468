import type { Element } from "hast";
import { attribute, childElements, findFirst } from "../tree";
import { shownText } from "./elements";

export interface Formula {
	tex: string;
	isBlock: boolean;
}

/** The encoding of the annotation in which extraction leaves a formula's source. */
export const TEX = "application/x-tex";

/** The formula of a `<math>` element: its TeX source, or else its MathML turned into TeX. */
export function formulaOf(math: Element): Formula {
	const source = findFirst(math, (part) => attribute(part, "encoding") === TEX);
	const given = source ? shownText(source) : "";
	return { tex: given || texOf(math, 0), isBlock: attribute(math, "display") === "block" };
}

/** `\(x\)`, `\[x\]` or `$$x$$` in the text of a page that draws its formulas with a script. */
export const FORMULA_IN_TEXT = /(\\\(.{1,500}?\\\)|\\\[.{1,1000}?\\\]|\$\$[^$]{2,1000}\$\$)/s;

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
		const text = shownText(element).replace(/[{}%&_]/g, "\\$&");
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
