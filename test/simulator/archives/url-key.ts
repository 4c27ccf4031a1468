export const withScheme = (url: string) => (/^https?:\/\//i.test(url) ? url : `http://${url}`);

export const isWebUrl = (url: string) => /^https?:\/\//i.test(url) && URL.canParse(url);

/**
 * The key that archives file a URL under. It ignores scheme, case, `www.`, a trailing slash and
 * the order of the query: `https://www.Example.com/a/?y=2&x=1` gives `com,example)/a?x=1&y=2`.
 */
export function urlKey(url: string): string {
	const absolute = withScheme(url);
	if (!URL.canParse(absolute)) return url;
	const { hostname, port, pathname, search } = new URL(absolute);
	const host = hostname
		.replace(/^www\d*\./, "")
		.split(".")
		.reverse()
		.join(",");
	const path = pathname.replace(/(.)\/$/, "$1");
	const query = search && `?${search.slice(1).split("&").sort().join("&")}`;
	return `${host}${["", "80", "443"].includes(port) ? "" : `:${port}`})${path}${query}`.toLowerCase();
}

export type MatchType = "exact" | "prefix" | "host" | "domain";

/** `*.example.com` asks for a domain and `example.com/a*` for a prefix. */
export function readUrlQuery(query: URLSearchParams): { url: string; matchType: MatchType } {
	const url = query.get("url") ?? "";
	if (url.startsWith("*.")) return { url: url.slice(2), matchType: "domain" };
	if (url.endsWith("*")) return { url: url.slice(0, -1), matchType: "prefix" };
	return { url, matchType: (query.get("matchType") ?? "exact") as MatchType };
}
