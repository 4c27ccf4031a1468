import type { Element } from "hast";
import { childElements, classesOf, findAll, textOf } from "../tree";

/** The classes that syntax highlighters give to their line numbers. */
const ANYWHERE = /^(?:gutter|linenos?|lnt?|line-numbers-rows|[\w-]*-line-number)$/;

/** These count only inside code. In a table, a name such as `line-number` may stand for a column of data. */
const IN_CODE =
	/^(?:line-nos?|line-?number|line-number-rows|linenodiv|rouge-gutter|hljs-ln-numbers)$/;

export function isOnlyNumbers(text: string): boolean {
	return /^[\d\s]*$/.test(text);
}

export function namesLineNumbers(node: Element, place: "code" | "table"): boolean {
	return classesOf(node).some(
		(name) => ANYWHERE.test(name) || (place === "code" && IN_CODE.test(name)),
	);
}

/** Some sites show code as a table, with a row for each line. */
export function removeLineNumberCells(content: Element): void {
	for (const row of findAll(content, ({ tagName }) => tagName === "tr"))
		row.children = childElements(row).filter(
			(cell) => !(namesLineNumbers(cell, "table") && isOnlyNumbers(textOf(cell))),
		);
}
