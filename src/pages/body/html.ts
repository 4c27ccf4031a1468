import { decodeHtml } from "../../notes/scan/decoding";
import type { HttpResponse } from "../../ports";
import { decodeText } from "./charset";

/** A page's title and its telltale phrases are within this much of its start. */
export const PAGE_START_BYTES = 256 * 1024;
/** A notice that stands in a page's place is a few sentences long: at most this many characters. */
export const NOTICE = 400;
/** Stands between a page's own title and the name of its site. */
export const TITLE_SEPARATOR = / [|–—·•»-] /;
const LONGEST_TITLE = 300;
const ATTRIBUTE = /([\w:-]{1,40})\s{0,9}=\s{0,9}("[^"]*"|'[^']*'|\S*)/g;

type Page = Pick<HttpResponse, "headers" | "body">;

export function isHtml({ headers }: Pick<Page, "headers">): boolean {
	return /html|^$/i.test(headers["content-type"] ?? "");
}

/** The start of the page as text. */
export function htmlOf({ headers, body }: Page): string {
	return decodeText({ headers, body: body.subarray(0, PAGE_START_BYTES) });
}

/** The attributes of each tag of that name, with names in lower case. */
export function tagsIn(html: string, name: string): Partial<Record<string, string>>[] {
	const tags = html.match(new RegExp(`<${name}\\s[^<>]{1,4096}`, "gi")) ?? [];
	return tags.map((tag) =>
		Object.fromEntries(
			[...tag.matchAll(ATTRIBUTE)].map(([, key = "", value = ""]) => [
				key.toLowerCase(),
				decodeHtml(/^["']/.test(value) ? value.slice(1, -1) : value),
			]),
		),
	);
}

/** The HTML without comments and without the elements whose text is not the page's. Linear, even if they are unclosed. */
export function withoutHidden(html: string): string {
	return html.replace(/<!--[^]*?(?:-->|$)|<(script|style|svg)\b[^]*?(?:<\/\1\s{0,9}>?|$)/gi, " ");
}

/** The HTML without the menus and footers that a site puts around every page. */
export function withoutFurniture(html: string): string {
	return withoutHidden(html).replace(/<(nav|footer|aside)[\s>][^]*?(?:<\/\1>|$)/gi, " ");
}

/** The words that a browser would show, on one line. Style sheets are not obeyed. */
export function visibleText(html: string): string {
	const written = withoutHidden(html)
		.replace(/<(title|template|noscript)[\s>][^]*?(?:<\/\1>|$)/gi, " ")
		.replace(/<[^<>]*(?:>|$)/g, " ");
	return decodeHtml(written).replace(/\s+/g, " ").trim();
}

export function titleIn(html: string): string | undefined {
	const [, written = ""] =
		/<title(?:\s[^<>]*)?>([^]*?)(?:<\/title|$)/i.exec(withoutHidden(html)) ?? [];
	const title = decodeHtml(written.slice(0, 8 * LONGEST_TITLE))
		.replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, " ")
		.trim();
	if (title === "") return undefined;
	return title.length > LONGEST_TITLE
		? `${title.slice(0, LONGEST_TITLE).replace(/[\ud800-\udbff]$/, "")}…`
		: title;
}
