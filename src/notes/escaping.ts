/** What ends a destination or could pair with a mark elsewhere in the note: `$`, `%%`, `==`, `::`. */
const UNSAFE_IN_URL = /[\s\p{Cc}"<>\\`|{}[\]$]|%(?![\da-f]{2})|={2,}|:{2,}/giu;

/** Renderers follow only so many levels of parentheses in a destination. */
const PARENTHESIS_DEPTH = 3;

const ENTITY_START = /&(?=#?[a-z\d]{1,32};)/gi;

/** Marks that mean something when doubled. A backslash does not stop them from closing a pair. */
const DOUBLED = /%(?=%)|=(?==)|:(?=:)|\{(?=\{)|\}(?=\})/g;

/** Percent-encodes what is unsafe anywhere in a note, and leaves the rest readable. */
export function encodeUrl(url: string): string {
	const encoded = url.replace(UNSAFE_IN_URL, encodeURIComponent);
	return hasPlainParentheses(encoded)
		? encoded
		: encoded.replaceAll("(", "%28").replaceAll(")", "%29");
}

/** For `[label](…)`. */
export function markdownDestination(url: string): string {
	return encodeUrl(url).replace(ENTITY_START, "&amp;");
}

/** For `href="…"` or `href='…'`. Browsers never read `&name=` in an attribute as an entity. */
export function htmlDestination(url: string): string {
	return encodeUrl(url)
		.replace(/&(?![a-z\d]+=)/gi, "&amp;")
		.replaceAll("'", "%27");
}

/** Outside a table even `\|` is unsafe: it turns a line above `---` into a table's header. */
export function markdownLabel(label: string, inTable: boolean): string {
	return oneLine(label)
		.replace(/[\\*_~[\]$^#]/g, "\\$&")
		.replace(/&(?=[a-z\d]{1,32};)/gi, "&amp;")
		.replace(/[`<>]/g, entity)
		.replace(DOUBLED, entity)
		.replaceAll("|", inTable ? "\\|" : entity("|"));
}

/** Entities work both in an HTML block and in a paragraph, where the label is read as Markdown. */
export function htmlLabel(label: string): string {
	return oneLine(label)
		.replace(/[&<>\\`*_~[\]$^#|]/g, entity)
		.replace(DOUBLED, entity);
}

function oneLine(label: string): string {
	return label.replace(/[\r\n]+/g, " ");
}

function entity(character: string): string {
	const named: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
	return named[character] ?? `&#${character.charCodeAt(0)};`;
}

function hasPlainParentheses(url: string): boolean {
	let depth = 0;
	for (const parenthesis of url.match(/[()]/g) ?? []) {
		depth += parenthesis === "(" ? 1 : -1;
		if (depth < 0 || depth > PARENTHESIS_DEPTH) return false;
	}
	return depth === 0;
}

export function markdownLink(label: string, url: string): string {
	return `[${markdownLabel(label, false)}](${markdownDestination(url)})`;
}
