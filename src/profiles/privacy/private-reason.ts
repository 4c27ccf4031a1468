import { domainsOf, hostOf, privateHostReason } from "./hosts";
import { parametersOf, secretReason } from "./secrets";
import { shareLinkReason } from "./share-links";

const DEEPEST_NESTING = 3;

export function parseWebUrl(text: string): URL | undefined {
	try {
		const url = new URL(text);
		return url.protocol === "http:" || url.protocol === "https:" ? url : undefined;
	} catch {
		return undefined;
	}
}

/** Why a URL must not be published, or `undefined` when nothing speaks against it. */
export function privateReason(url: URL, depth = 0): string | undefined {
	const domains = domainsOf(hostOf(url));
	const reason = privateHostReason(domains) ?? secretReason(url) ?? shareLinkReason(url, domains);
	if (reason !== undefined || depth === DEEPEST_NESTING) return reason;
	for (const inner of wrappedUrls(url)) {
		const innerReason = privateReason(inner, depth + 1);
		if (innerReason !== undefined) return innerReason;
	}
	return undefined;
}

/** Redirectors and readers carry a whole address: `/url?q=https://…`, `/read/https://…`. */
function wrappedUrls(url: URL): URL[] {
	if (!/.(http|%)/i.test(url.href)) return [];
	const carriers = [url.pathname, url.search, ...parametersOf(url).map(([, value]) => value)];
	return carriers.flatMap((text) => {
		const start = text.search(/https?:\/\//i);
		return (start >= 0 && parseWebUrl(text.slice(start))) || [];
	});
}
