import { parseWebUrl, withScheme } from "../pages/web-url";

export interface UrlList {
	urls: string[];
	/** Counted from 1. */
	badLines: { line: number; text: string }[];
}

/** A URL as people type it, or `undefined`. Without a scheme, it has to look like a host. */
export function readUrl(written: string): string | undefined {
	// Spreadsheets add quotes and empty cells, and mail adds angle brackets.
	const text = written
		.trim()
		.replace(/[,;]+$/, "")
		.replace(/^"(.*)"$|^<(.*)>$/, "$1$2")
		.trim();
	const url = withScheme(text);
	const parsed = /\s/.test(text) ? undefined : parseWebUrl(url);
	return parsed && (url === text || /^[^/]+\.(\p{L}{2}|\d+\.\d+\.\d)/u.test(text))
		? url
		: undefined;
}

/** One URL per line. Blank lines and `#` lines are passed over, and so is a `# remark` after a URL. */
export function parseUrlList(text: string): UrlList {
	const list: UrlList = { urls: [], badLines: [] };
	for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
		const [written = ""] = ` ${line}`.split(/\s"?#/, 1);
		if (/^[\s,;"]*$/.test(written)) continue;
		const url = written.length < 10_000 ? readUrl(written) : undefined;
		if (url === undefined) list.badLines.push({ line: index + 1, text: line.trim().slice(0, 80) });
		else list.urls.push(url);
	}
	return list;
}
