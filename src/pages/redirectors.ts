import { percentDecoded } from "../common/percent";

/** Host and path of addresses that only send the reader on, and the parameters that may say where to. */
const BY_PARAMETER: [address: RegExp, ...names: string[]][] = [
	[/^google\.(com|[a-z]{2}|com?\.[a-z]{2})\/url$/, "q", "url"],
	[/^(l|lm|m)\.(facebook|messenger)\.com\/l\.php$|^facebook\.com\/l\.php$/, "u"],
	[/^l\.(instagram\.com|threads\.net|threads\.com)\/$/, "u"],
	[/^(m\.)?youtube\.com\/redirect$/, "q"],
	[/^[\w.]+\.safelinks\.protection\.(outlook\.com|office365\.us)\/(ap\/[\w-]+\/)?$/, "url"],
	[/^linkedin\.com\/(redir\/redirect|safety\/go)\/?$/, "url"],
	[/^out\.reddit\.com\/|^slack-redir\.net\/link$|^getpocket\.com\/redirect$/, "url"],
	[/^medium\.com\/r\/?$/, "url"],
	[/^duckduckgo\.com\/l\/$/, "uddg"],
	[/^t\.umblr\.com\/redirect$/, "z"],
	[/^steamcommunity\.com\/linkfilter\/$/, "url", "u"],
	[/^(m\.|away\.)?vk\.com\/away\.php$/, "to"],
	[/^link\.(zhihu\.com|juejin\.cn|csdn\.net)\/$/, "target"],
	[/^go\.bsky\.app\/redirect$/, "u"],
];

/** Where a known redirector leads. Asks no server. */
export function redirectTarget(url: URL): string | undefined {
	const address = url.hostname.replace(/^www\./, "") + url.pathname;
	if (address === "href.li/") return url.search.slice(1);
	// Proofpoint writes `https-3A__example.com_a` for `https://example.com/a`.
	if (address === "urldefense.proofpoint.com/v2/url")
		return percentDecoded(parameter(url, "u").replaceAll("-", "%").replaceAll("_", "/"));
	const [, ...names] = BY_PARAMETER.find(([form]) => form.test(address)) ?? [];
	return names
		.map((name) => percentDecoded(parameter(url, name)))
		.find((value) => /^https?:\/\//i.test(value ?? ""));
}

/** Not `searchParams`, which would turn a `+` in the target into a space. */
function parameter({ search }: URL, name: string): string {
	const pairs = search.slice(1).split("&");
	return pairs.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1) ?? "";
}
