import { bytewiseDecoded } from "../common/percent";

/** Whether two URLs differ only in ways that archives ignore. Either may lack its scheme. */
export function samePage(first: string, second: string): boolean {
	return first === second || pageKey(first) === pageKey(second);
}

/** The same text for all URLs that are the same page. */
export function pageKey(url: string): string {
	const withScheme = /^https?:/i.test(url) ? url : `http://${url}`;
	let parts: URL;
	try {
		parts = new URL(withScheme);
	} catch {
		return url;
	}
	const host = parts.host.replace(/^www\./, "").replace(/:(?:80|443)$/, "");
	// `URL` has encoded all that is not ASCII, and the bytes may not be UTF-8.
	return host + bytewiseDecoded(parts.pathname.replace(/\/$/, "") + parts.search);
}
