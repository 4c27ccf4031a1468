import type { Element } from "hast";
import type { Block } from "./blocks";
import { attribute, findElement, isLineNumbers, textOf, UNSEEN } from "./elements";
import { knownLanguage } from "./languages";

/** Reads a `<pre>`. Highlighters name the language on it, on its `<code>` or on a wrapper. */
export function readCode(pre: Element, wrapperLanguage: string | undefined): Block {
	const code = findElement(pre, ({ tagName }) => tagName === "code");
	return {
		kind: "code",
		text: textOf(
			pre,
			(element) =>
				UNSEEN.has(element.tagName) || element.tagName === "button" || isLineNumbers(element),
		),
		language:
			(code && languageOf(code)) ??
			languageOf(pre) ??
			knownLanguage(attribute(pre, "lang")) ??
			wrapperLanguage,
	};
}

/** `language-js`, `highlight-source-js`, `brush: js`, `sourceCode js` */
const LANGUAGE_CLASS =
	/(?:language-|lang-|highlight-(?:source-)?|brush: ?|sourceCode |hljs )([\w+#]+)/g;

export function languageOf(element: Element): string | undefined {
	const classes = [...attribute(element, "className").matchAll(LANGUAGE_CLASS)];
	return [
		attribute(element, "dataLang"),
		attribute(element, "dataLanguage"),
		...classes.map(([, name = ""]) => name),
	]
		.map(knownLanguage)
		.find(Boolean);
}
