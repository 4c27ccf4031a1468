import { ServiceError } from "../network/service-error";
import { parseWebUrl } from "../profiles/privacy/private-reason";

/** Paths that are the front page under another name: `/index.html`, `/home`, `/en-us/`. */
const FRONT_PAGE = /^\/((index|default|home|main|welcome)(\.\w+)?|[a-z]{2}([-_][a-z]{2})?)?\/?$/i;
const ERROR_PAGE = /\/(404|not-?found)(\.\w+)?(\/|$)/i;

const siteOf = (url: URL): string => url.hostname.replace(/^www\./, "");

/** Whether a page that redirects there is pretending: a site's way of saying that it is gone. */
export function isDeadEnd(page: string, landing: string): boolean {
	const [from, to] = [parseWebUrl(page), parseWebUrl(landing)];
	if (!from || !to) return false;
	if (ERROR_PAGE.test(to.pathname) && !ERROR_PAGE.test(from.pathname)) return true;
	// A short link may lead to any other site's front page.
	const isSameSite = `.${siteOf(from)}`.endsWith(`.${siteOf(to)}`);
	return isSameSite && to.pathname === "/" && to.search === "" && !FRONT_PAGE.test(from.pathname);
}

const FILE =
	/\.(pdf|epub|djvu|zip|gz|tgz|xz|bz2|7z|rar|tar|iso|dmg|exe|msi|apk|mp[34]|m4[av]|mkv|mov|avi|webm|ogg|wav|flac|png|jpe?g|gif|webp|tiff?|docx?|pptx?|xlsx?)$/i;

/** Obsidian downloads a whole reply, so what is likely large and no page is not asked for whole. */
export function looksLikeFile(page: string): boolean {
	return FILE.test(parseWebUrl(page)?.pathname ?? "");
}

export function deadEnd(): ServiceError {
	return new ServiceError(
		"dead",
		"The capture shows a front page, an error page or a parked domain; the page may be gone.",
	);
}
