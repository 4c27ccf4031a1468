import { domainsOf, hostOf, parseWebUrl } from "../../pages/web-url";
import { actionLinkReason } from "./action-links";
import { privateHostReason } from "./hosts";
import { mailTrackerReason } from "./mail-trackers";
import { parametersOf, secretReason } from "./secrets";
import { shareLinkReason } from "./share-links";

const DEEPEST_NESTING = 3;

/** Why a URL must not be published, or `undefined` when nothing speaks against it. */
export function privateReason(url: URL, depth = 0): string | undefined {
	const domains = domainsOf(hostOf(url));
	const reason =
		privateHostReason(domains) ??
		secretReason(url) ??
		shareLinkReason(url, domains) ??
		mailTrackerReason(url, domains) ??
		actionLinkReason(url);
	if (reason !== undefined || depth === DEEPEST_NESTING) return reason;
	for (const inner of wrappedUrls(url)) {
		const innerReason = privateReason(inner, depth + 1);
		if (innerReason !== undefined) return innerReason;
	}
	return undefined;
}

/** Redirectors and readers carry a whole address: `/url?q=https://…`, `/read/https://…`. */
function wrappedUrls(url: URL): URL[] {
	if (!/.(http|%)/i.test(url.href) && !url.pathname.includes(".com/")) return [];
	const path = url.pathname.replace(/%(3A|2F|3F|3D)/gi, decodeURIComponent);
	const carriers = [path, url.search, ...parametersOf(url).map(([, value]) => value)];
	const whole = carriers.flatMap((carrier) => {
		// Mail filters write `https:/host` and `https-3A__host_path`.
		const text = carrier.includes("-3A__")
			? carrier.replace("-3A", ":").replaceAll("_", "/")
			: carrier;
		const start = text.search(/https?:\//i);
		return (start >= 0 && parseWebUrl(text.slice(start))) || [];
	});
	// A reader may take the address without its scheme: `/docs.google.com/document/…`.
	const bare = /^\/[\w.-]+\.com\//.test(path) && parseWebUrl(`https:/${path}`);
	return bare ? [...whole, bare] : whole;
}
