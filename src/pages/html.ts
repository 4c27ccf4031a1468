import { decodeHtml } from "../notes/scan/decoding";
import type { HttpResponse } from "../ports";

/** A page's title and its telltale phrases are within this much of its start. */
export const PAGE_START_BYTES = 256 * 1024;
const LONGEST_TITLE = 300;

type Page = Pick<HttpResponse, "headers" | "body">;

export function isHtml({ headers }: Pick<Page, "headers">): boolean {
	return /html|^$/i.test(headers["content-type"] ?? "");
}

/** By its byte-order mark, else the header, else `<meta>`; else UTF-8 if it is that, else Windows-1252. */
export function htmlOf({ headers, body }: Page): string {
	const bytes = body.subarray(0, PAGE_START_BYTES);
	const start = new TextDecoder("latin1").decode(bytes.subarray(0, 4096));
	const marks: Record<string, string> = { "ï»": "utf-8", ÿþ: "utf-16le", þÿ: "utf-16be" };
	const declared = [
		marks[start.slice(0, 2)],
		/charset=["']?([\w-]+)/i.exec(headers["content-type"] ?? "")?.[1],
		/<meta[^>]{1,200}charset=["']?([\w-]+)/i.exec(start)?.[1],
	];
	for (const charset of [...declared, "utf-8"]) {
		try {
			// `stream` forgives a character that the cut has split.
			if (charset)
				return new TextDecoder(charset, { fatal: !declared.includes(charset) }).decode(bytes, {
					stream: true,
				});
		} catch {
			// An unknown charset, or bytes that are not UTF-8.
		}
	}
	return new TextDecoder("windows-1252").decode(bytes, { stream: true });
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
