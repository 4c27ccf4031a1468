import { ServiceError } from "../network/service-error";
import { parseWebUrl } from "./web-url";

/** The front page under any of its names: `/`, `/index.html`, `/home`, `/en-us/`, `/en/index.php`. */
const FRONT_PAGE =
	/^(\/[a-z]{2}([-_][a-z]{2})?)?(\/(index|default|home|main|welcome)(\.\w+)?)?\/?$/i;
/** On old sites, the front page with `?id=55` or `?p=55` is an article. */
const ARTICLE_QUERY = /[?&](\w*id|p|page|article|story|t)=\d/i;
const ERROR_PAGE = /^(\/errors?|\/[a-z]{2})?\/(404|not-?found)(\.\w+)?\/?$/i;
const LOGIN_PAGE = /\/(log-?in|sign[-_]?in|ServiceLogin|authwall|consent)(\.\w+)?(\/|$)/i;

function siteOf(url: URL): string {
	return url.hostname.replace(/^www\./, "");
}

const isFrontPage = ({ pathname, search }: URL): boolean =>
	FRONT_PAGE.test(pathname) && !ARTICLE_QUERY.test(search);

/**
 * What it means that a page ends up at another address.
 *
 * - `dead-end`: the site's way of saying that the page is gone.
 * - `detour`: a login, or another site's front page. The page may be fine, but this is no copy of it.
 */
export function landingOf(page: string, landing: string): "dead-end" | "detour" | undefined {
	const [from, to] = [parseWebUrl(page), parseWebUrl(landing)];
	if (!from || !to || from.href === to.href) return undefined;
	if (LOGIN_PAGE.test(to.pathname) && !LOGIN_PAGE.test(from.pathname)) return "detour";
	const isToFront = isFrontPage(to) && !isFrontPage(from);
	if (!`.${siteOf(from)}`.endsWith(`.${siteOf(to)}`)) {
		// A short link, with its one step, may well lead to a front page.
		return isToFront && /^\/[^/]+\/[^/]/.test(from.pathname) ? "detour" : undefined;
	}
	return isToFront || (ERROR_PAGE.test(to.pathname) && !ERROR_PAGE.test(from.pathname))
		? "dead-end"
		: undefined;
}

export function deadEnd(): ServiceError {
	return new ServiceError(
		"dead",
		"The capture shows a front page, a login, an error page or a parked domain in place of the page.",
	);
}

const FILE =
	/\.(pdf|epub|djvu|zip|gz|tgz|xz|bz2|7z|rar|tar|iso|dmg|exe|msi|apk|mp[34]|m4[av]|mkv|mov|avi|webm|ogg|wav|flac|png|jpe?g|gif|webp|tiff?|docx?|pptx?|xlsx?)$/i;

/** Obsidian downloads a whole reply, so what is likely large and no page is not asked for whole. */
export function looksLikeFile(page: string): boolean {
	return FILE.test(parseWebUrl(page)?.pathname ?? "");
}
