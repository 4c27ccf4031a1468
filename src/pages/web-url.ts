import { redirectTarget } from "./redirectors";
import { withoutTracking } from "./tracking";

/** A page as its link spells it, with the redirector and the tracking parameters still on. */
export interface UncleanedPage {
	page: string;
	/** When true, it only serves to find stored entries, and no archive is asked about it. */
	isPrivate: boolean;
}

export function parseWebUrl(text: string): URL | undefined {
	try {
		const url = new URL(text);
		return url.protocol === "http:" || url.protocol === "https:" ? url : undefined;
	} catch {
		return undefined;
	}
}

/** People leave the scheme out. `example.com:8080` has none, and `mailto:` is not ours. */
export function withScheme(text: string): string {
	return /^[a-z][a-z\d+.-]*:(?!\d+(\/|$))/i.test(text)
		? text
		: `https://${text.replace(/^\/\//, "")}`;
}

export function hostOf(url: URL): string {
	let host = url.hostname;
	while (host.endsWith(".")) host = host.slice(0, -1);
	return host;
}

/** The host without `www.`, which is how people name a site. */
export function siteOf(url: URL): string {
	return hostOf(url).replace(/^www\.(?=.+\.)/, "");
}

export function isWithinDomain(host: string, domain: string): boolean {
	return host === domain || host.endsWith(`.${domain}`);
}

/** `a.example.com`, `example.com`, `com`: the host and every domain that it lies within. */
export function domainsOf(host: string): string[] {
	const domains = [host];
	for (let dot = host.indexOf("."); dot >= 0; dot = host.indexOf(".", dot + 1)) {
		domains.push(host.slice(dot + 1));
	}
	return domains;
}

export function withoutFragment({ href }: URL): string {
	return href.includes("#") ? href.slice(0, href.indexOf("#")) : href;
}

/** The page as the link spells it. Text that is no web address is returned as it is. */
export function writtenPage(url: string): string {
	const parsed = parseWebUrl(url);
	return parsed ? withoutFragment(parsed) : url;
}

const DEEPEST_NESTING = 5;

/** The address that a known redirector leads to, or the URL itself. */
export function unwrapped(url: URL, depth = 0): URL {
	if (url.search === "" || depth === DEEPEST_NESTING) return url;
	const target = parseWebUrl(redirectTarget(url) ?? "");
	if (!target) return url;
	// A browser carries the fragment through a redirect.
	if (target.hash === "" && url.hash !== "") target.hash = url.hash;
	return unwrapped(target, depth + 1);
}

/** The page that a reader of the link gets to, cleaned, and before any substitution. */
export function livePage(url: string): string {
	const parsed = parseWebUrl(url);
	return parsed ? withoutFragment(withoutTracking(unwrapped(parsed))) : url;
}
