// What only the whole of a page's HTML tells.
import { NOTICE, tagsIn, visibleText, withoutFurniture, withoutHidden } from "./html";
import { pageKey } from "../same-page";
import { parseWebUrl, siteOf, withoutFragment } from "../web-url";

/** `5; url=/next` */
const REFRESH = /^\s*([\d.]+)\s*[;,\s]\s*(?:url\s*=\s*)?["']?([^"']+)/i;
const ASKS_FOR_SCRIPTS = /\bjavascript\b|\b(?:enable|requires?) js\b/i;
const LOADING = /^(?:.{0,60} )?(?:loading|please wait|redirecting)\b.{0,40}$/i;
/** The empty element that an app draws itself into. */
const APP_ROOT =
	/<div[^<>]{0,200}\bid=["']?(?:root|app|__next|__nuxt)["'\s][^<>]{0,200}>\s{0,99}<\/div>|<app-root\b/i;

const withoutNoscript = (html: string): string =>
	withoutHidden(html).replace(/<(noscript|template|textarea)[\s>][^]*?(?:<\/\1>|$)/gi, " ");

function resolve(address: string | undefined, base: string): URL | undefined {
	try {
		return address === undefined ? undefined : parseWebUrl(new URL(address, base).href);
	} catch {
		return undefined;
	}
}

/** A page that refreshes more often than this in a row leads in a circle. */
export const MOST_REFRESHES = 5;

/** Where a meta refresh or a `Refresh` header sends the reader. A page that is there to be read first has no target. */
export function refreshTarget(
	html: string,
	url: string,
	header?: string,
	isWhole = true,
): string | undefined {
	if (header === undefined && !/http-equiv\s{0,9}=\s{0,9}["']?refresh/i.test(html))
		return undefined;
	const markup = withoutNoscript(html);
	const meta = tagsIn(markup, "meta").find((tag) => tag["http-equiv"]?.toLowerCase() === "refresh");
	const [, seconds, address] = REFRESH.exec((header ?? meta?.content ?? "").slice(0, 4096)) ?? [];
	const base = resolve(tagsIn(markup, "base")[0]?.href, url)?.href ?? url;
	const target = resolve(address, base);
	if (!target || withoutFragment(target) === url) return undefined;
	const isOnlyNotice = isWhole && visibleText(withoutFurniture(html)).length <= NOTICE;
	return Number(seconds) <= 1 || isOnlyNotice ? withoutFragment(target) : undefined;
}

/** Whether the page shows nothing of its own until its scripts have run. */
export function needsScripts(html: string): boolean {
	if (!/<script\b/i.test(html)) return false;
	const markup = withoutFurniture(html);
	// Forums put the whole thread into `<noscript>`, and apps only a plea for scripts.
	const withFallback = visibleText(markup.replace(/<\/?noscript/gi, "<div"));
	if (withFallback.length > NOTICE) return false;
	const text = visibleText(markup);
	if (APP_ROOT.test(markup) || LOADING.test(text)) return true;
	if (ASKS_FOR_SCRIPTS.test(withFallback))
		return text !== withFallback ? text.length < 80 : /enabl|requir|need|disabl|turn/i.test(text);
	return text === "" && !/<img\b/i.test(withoutNoscript(markup));
}

/** The address that a page gives as its own. */
export function canonicalAddress(html: string, url: string): URL | undefined {
	const markup = withoutHidden(html);
	const named =
		tagsIn(markup, "link").find(({ rel }) => rel?.toLowerCase() === "canonical")?.href ??
		tagsIn(markup, "meta").find(({ property }) => property === "og:url")?.content;
	return resolve(named, url);
}

/**
 * Where a request for `url` probably ended, for a host that does not tell. Relative links depend on
 * it. The page's canonical address is believed only where it looks like the result of a redirect.
 */
export function probableAddress(html: string, url: string): string {
	const [asked, canonical] = [parseWebUrl(url), canonicalAddress(html, url)];
	if (!asked || !canonical) return url;
	const isFolder = pageKey(url) === pageKey(canonical.href) && canonical.pathname.endsWith("/");
	if (isFolder) return new URL(canonical.pathname + asked.search, url).href;
	// A page that was only reprinted from another site still names its own.
	const isElsewhere = !html.includes(siteOf(asked));
	return isElsewhere && canonical.hostname !== asked.hostname ? withoutFragment(canonical) : url;
}
