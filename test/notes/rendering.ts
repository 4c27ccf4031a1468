import createMarkdownIt from "markdown-it";

const plain = createMarkdownIt({ html: true });
const linkifying = createMarkdownIt({ html: true, linkify: true });
linkifying.linkify.set({ fuzzyLink: false, fuzzyEmail: false });

const ARCHIVE_LINK =
	/ <a href="https:\/\/web\.archive\.org\/web\/20260102030405\/[^"]*">[^<]*<\/a>/g;

/** The HTML of a note, less the archive links that the tests add. */
export function render(text: string, { linkify = false } = {}) {
	return (linkify ? linkifying : plain).render(text).replace(ARCHIVE_LINK, "");
}

/** The web links and images of markdown-it's full parse that are not inside another link. */
export function parsedUrls(text: string, { linkify = false } = {}) {
	const urls: string[] = [];
	for (const { children } of (linkify ? linkifying : plain).parse(text, {})) {
		let depth = 0;
		for (const token of children ?? []) {
			const url = token.attrGet("href") ?? token.attrGet("src");
			if (depth === 0 && /^https?:\/\//i.test(String(url))) urls.push(String(url));
			if (token.type.startsWith("link_")) depth += token.nesting;
		}
	}
	return urls;
}

/** Percent-encodes a URL as markdown-it does. */
export function normalized(url: string) {
	return plain.normalizeLink(url);
}
