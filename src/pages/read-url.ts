import { parseWebUrl, withScheme } from "./web-url";

/** A URL as people type it, or `undefined`. Without a scheme, it has to look like a host. */
export function readUrl(written: string): string | undefined {
	// Spreadsheets add quotes and empty cells, and mail adds angle brackets.
	const text = written
		.trim()
		.replace(/[,;]+$/, "")
		.replace(/^"(.*)"$|^<(.*)>$/, "$1$2")
		.trim();
	const url = withScheme(text);
	const parsed = /[\s\ufffd]/.test(text) ? undefined : parseWebUrl(url);
	return parsed && (url === text || /^[^/]+\.(\p{L}{2}|\d+\.\d+\.\d)/u.test(text))
		? url
		: undefined;
}
