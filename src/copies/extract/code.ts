import type { Element, ElementContent } from "hast";
import { knownLanguage } from "../markdown/languages";
import { attribute, childElements, classesOf, element, findAll, findTag, text } from "../tree";
import { isOnlyNumbers, namesLineNumbers } from "./line-numbers";

/** `language-js`, `highlight-source-js`, `brush: js`, `sourceCode js` */
const LANGUAGE_CLASS =
	/(?:language-|lang-|highlight-(?:source-)?|brush: ?|sourceCode |hljs )([\w+#]+)/g;

/** How many elements above a `<pre>` may name its language. */
const WRAPPER_LEVELS = 3;

/**
 * Turns each highlighted block into `<pre><code class="language-…">` around plain text. This must come before
 * clutter is removed, because highlighters use class names such as `comment` and `meta`.
 */
export function normalizeCode(parent: Element, wrappers: Element[] = []): void {
	parent.children = parent.children.map((node) => {
		if (node.type !== "element") return node;
		const pre = node.tagName === "pre" ? node : besideLineNumbers(node);
		if (!pre) {
			normalizeCode(node, [node, ...wrappers].slice(0, WRAPPER_LEVELS));
			return node;
		}
		const language = [findTag(pre, "code") ?? pre, pre, node, ...wrappers]
			.flatMap(languageNamesOf)
			.concat(attribute(node, "lang"))
			.map(knownLanguage)
			.find(Boolean);
		const properties = language ? { className: [`language-${language}`] } : {};
		const code = element("code", properties, [text(pre.children.map(codeOf).join(""))]);
		const { hidden, style } = node.properties;
		return element("pre", { hidden, style }, [code]);
	});
}

/** The code in a table of one row whose first cell holds only line numbers. */
function besideLineNumbers(node: Element): Element | undefined {
	if (node.tagName !== "table") return undefined;
	const rows = childElements(node).flatMap(childElements);
	const [numbers, code, ...rest] = rows.flatMap(childElements);
	if (!numbers || !code || rows.length > 1 || rest.length > 0) return undefined;
	const [pre, another] = findAll(code, ({ tagName }) => tagName === "pre");
	return !another && isOnlyNumbers(codeOf(numbers)) ? pre : undefined;
}

function languageNamesOf(node: Element): string[] {
	const inClasses = classesOf(node).join(" ").matchAll(LANGUAGE_CLASS);
	return [
		attribute(node, "data-language"),
		attribute(node, "data-lang"),
		...Array.from(inClasses, ([, name = ""]) => name),
	];
}

function codeOf(node: ElementContent, index = 0, siblings: ElementContent[] = []): string {
	if (node.type !== "element") return node.value;
	if (node.tagName === "br") return "\n";
	if (["button", "script", "style", "svg"].includes(node.tagName)) return "";
	const code = node.children.map(codeOf).join("");
	if (namesLineNumbers(node, "code") && isOnlyNumbers(code)) return "";
	// Some highlighters break lines only by their style sheet.
	const next = siblings[index + 1];
	const isLine = node.tagName === "div" || classesOf(node).includes("line");
	const isFollowedByLine = next?.type === "element" && next.tagName !== "br";
	return isLine && isFollowedByLine && !code.endsWith("\n") ? `${code}\n` : code;
}
