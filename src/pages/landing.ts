import type { Cause } from "./verdict";
import { isWithinDomain, parseWebUrl, siteOf } from "./web-url";

/** The front page under any of its names: `/`, `/index.html`, `/home`, `/en-us/`, `/en/index.php`. */
const FRONT_PAGE =
	/^(\/[a-z]{2}([-_][a-z]{2})?)?(\/(index|default|home|main|welcome)(\.\w+)?)?\/?$/i;
/** On old sites, the front page with `?id=55` or `?p=55` is an article. */
const ARTICLE_QUERY = /[?&](\w*id|p|page|article|story|t)=\d/i;
const ERROR_PAGE = /^(\/errors?|\/[a-z]{2})?\/(404|(404-|page[-_]?)?not[-_]?found)(\.\w+)?\/?$/i;

/** Addresses that sites send a visitor to in place of a page. Each is tried on host, path and query. */
const STAND_INS: [Cause, RegExp][] = [
	["removed", /^(i\.)?(stack\.)?imgur\.com\/removed\.png/],
	["removed", /^[^/]*\b(flickr|staticflickr|yimg)\.com\/[^?]*\/photo_unavailable\w*\.(gif|png)/],
	["removed", /^[^/]*\btumblr\.com\/images\/media_violation\//],
	["challenge", /^(www\.)?google\.[a-z.]+\/sorry\/|^validate\.perfdrive\.com\//],
	["challenge", /^[^/]+\/(\.within\.website\/|\.well-known\/sgcaptcha|showcaptcha\?)/],
	["cookies", /[?&]error=cookies_not_supported|^[^?]*\/(cookieAbsent|cookies_?disabled)(\?|$)/i],
	["consent", /^(consent|guce|myprivacy)\.[^/.]+\.[a-z]/],
	["consent", /^[^?]*\/(consent|cookie-?wall|collectConsent)(\.\w+)?([/?]|$)/i],
];
const LOGIN_PAGE = /\/(log-?in|sign[-_]?in|ServiceLogin|authwall|wp-login)(\.\w+)?(\/|$)/i;

export function isLoginPage(page: string): boolean {
	return LOGIN_PAGE.test(parseWebUrl(page)?.pathname ?? "");
}

function standInAt({ hostname, pathname, search }: URL): Cause | undefined {
	const address = hostname + pathname + search;
	const cause = STAND_INS.find(([, pattern]) => pattern.test(address))?.[0];
	return cause ?? (LOGIN_PAGE.test(pathname) ? "login" : undefined);
}

export const isErrorPage = ({ pathname }: URL): boolean => ERROR_PAGE.test(pathname);

export const isFrontPage = ({ pathname, search }: URL): boolean =>
	FRONT_PAGE.test(pathname) && !ARTICLE_QUERY.test(search);

/** What it means that a page ends up at another address. Nothing, when it has only moved. */
export function landingCause(page: string, landing: string): Cause | undefined {
	const [from, to] = [parseWebUrl(page), parseWebUrl(landing)];
	if (!from || !to || from.href === to.href) return undefined;
	const standIn = standInAt(to);
	// Nature shows the article itself under `?error=cookies_not_supported`.
	if (standIn && standIn !== standInAt(from) && from.pathname !== to.pathname) return standIn;
	// `/#/topic/42` is a page of an app.
	const isToFront = isFrontPage(to) && !isFrontPage(from) && !/^#!?\/./.test(to.hash);
	if (!isWithinDomain(siteOf(from), siteOf(to))) {
		// A short link, with its one step, may well lead to a front page.
		return isToFront && /^\/[^/]+\/[^/]/.test(from.pathname) ? "other-site" : undefined;
	}
	return isToFront || (isErrorPage(to) && !isErrorPage(from)) ? "dead-end" : undefined;
}

const FILE =
	/\.(pdf|epub|djvu|zip|gz|tgz|xz|bz2|7z|rar|tar|iso|dmg|exe|msi|apk|mp[34]|m4[av]|mkv|mov|avi|webm|ogg|wav|flac|png|jpe?g|gif|webp|tiff?|docx?|pptx?|xlsx?)$/i;

/** Obsidian downloads a whole reply, so what is likely large and no page is not asked for whole. */
export function looksLikeFile(page: string): boolean {
	return FILE.test(parseWebUrl(page)?.pathname ?? "");
}
