// Which replies need more evidence. A doubt is never a verdict: it only earns the site one more request.
import {
	NOTICE,
	tagsIn,
	TITLE_SEPARATOR,
	titleIn,
	visibleText,
	withoutFurniture,
	withoutHidden,
} from "../../pages/body/html";
import { canonicalAddress, needsScripts } from "../../pages/body/whole-html";
import { isWhole } from "../../pages/judge";
import { isErrorPage, isFrontPage } from "../../pages/landing";
import { ERROR_HINT, NOT_FOUND_TITLE } from "../../pages/phrases";
import { SHORT_PAGE } from "../../pages/signs";
import { parseWebUrl } from "../../pages/web-url";
import type { Look } from "./look";

export type Doubt =
	/** It redirects to a front page. */
	| "redirect"
	/** It says that it is a front page. */
	| "front-page"
	/** It reads like an error, with a good status. */
	| "error"
	/** It reads like a page, with status 404. */
	| "article";

/** The share of their words that two pages have in common when they are the same but for a date or a teaser. */
const ALIKE = 0.8;
const APP_ID = /^(root|app|q-app|svelte|__next|__nuxt|___gatsby)$/;
const ERROR_ADDRESS = /\b(404|errors?|fehler|erreur|oops|not[-_]?found|aspxerrorpath)\b/i;
/** The path of an article and not of a short link, which may well lead to a front page. */
const ARTICLE_PATH = /^\/[^/]+\/[^/]|[-_].+[-_]|\.\w{3,4}$/;

const wordsIn = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const textOf = (html: string): string => visibleText(withoutFurniture(html));

function headingIn(html: string): string {
	const markup = withoutFurniture(html);
	const [heading = ""] =
		/<h1[\s>][^]{0,500}/i.exec(markup) ?? /<h2[\s>][^]{0,500}/i.exec(markup) ?? [];
	return visibleText(heading.split(/<\/h[12]/i)[0] ?? "");
}

/** Whether the reply shows nothing until its scripts have run. */
export const isShell = ({ html, reply }: Look): boolean => isWhole(reply) && needsScripts(html);

/** Whether scripts may draw something else than the HTML shows, according to the address. */
export function isApp(seen: Look): boolean {
	const { html } = seen;
	if (!/<script\b/i.test(html)) return false;
	if (isShell(seen)) return true;
	const hasRoot = tagsIn(withoutHidden(html), "div").some(({ id = "" }) => APP_ID.test(id));
	return hasRoot || /<app-root\b|\sng-app\b/i.test(html);
}

function mentionsError({ html }: Look): boolean {
	const places = [titleIn(html) ?? "", headingIn(html), textOf(html).slice(0, NOTICE / 2)];
	return places.some((words) => ERROR_HINT.test(words));
}

/** Static hosts serve an app, or a script that leads to it, as their page for status 404. */
export function isShellWith404(seen: Look): boolean {
	return seen.reply.status === 404 && isShell(seen) && !mentionsError(seen);
}

function readsLikeError(seen: Look): boolean {
	const { page, html, reply } = seen;
	const title = titleIn(html) ?? "";
	if (title.split(TITLE_SEPARATOR).some((part) => NOT_FOUND_TITLE.test(part))) return true;
	if (ERROR_ADDRESS.test(reply.finalUrl ?? "") && !ERROR_ADDRESS.test(page)) return true;
	if (textOf(html).length > (/<article/i.test(html) ? NOTICE : SHORT_PAGE)) return false;
	// An app's HTML may hold the words of its error view, whichever view it shows.
	return isApp(seen) ? ERROR_HINT.test(title) : mentionsError(seen);
}

/** A page whose title repeats the end of its address is that page, whatever address its template names. */
function isTitledAfter({ pathname }: URL, html: string): boolean {
	const named = wordsIn(/[^/]*\/?$/.exec(pathname.slice(-200))?.[0].replace(/\.\w+$/, "") ?? "");
	const title = wordsIn(titleIn(html) ?? "");
	return named.length > 0 && named.every((word) => title.includes(word));
}

export function doubtAbout(seen: Look): Doubt | undefined {
	const { page, html, cause, reply } = seen;
	const [from, to] = [parseWebUrl(page), parseWebUrl(reply.finalUrl ?? page)];
	if (!from || !to) return undefined;
	if (reply.status === 404) {
		const isLong = textOf(html).length > (/<article/i.test(html) ? NOTICE / 2 : NOTICE);
		return cause === "missing" && isLong && !mentionsError(seen) ? "article" : undefined;
	}
	if (cause === "dead-end" || cause === "other-site")
		return isErrorPage(to) ? undefined : "redirect";
	// A short page may be about the error that its address names.
	if (cause === "not-found") return ERROR_ADDRESS.test(from.pathname) ? "error" : undefined;
	if (cause !== "page" || isFrontPage(from)) return undefined;
	if (isFrontPage(to) && to.hash === "" && ARTICLE_PATH.test(from.pathname)) return "redirect";
	if (readsLikeError(seen)) return "error";
	const canonical = canonicalAddress(html, to.href);
	if (!canonical || isApp(seen) || isTitledAfter(from, html)) return undefined;
	if (isErrorPage(canonical) && !isErrorPage(from)) return "error";
	// With scripts and little text, it may be an app of a kind that is not known here.
	const showsItself = textOf(html).length > NOTICE || !/<script\b/i.test(html);
	return isFrontPage(canonical) && showsItself ? "front-page" : undefined;
}

/** Whether two replies show the same, apart from their own addresses, which error pages repeat. */
export function areAlike(first: Look, second: Look): boolean {
	const echoed = new Set(wordsIn(`${first.page} ${second.page}`));
	const ownWords = (text: string): Set<string> =>
		new Set(wordsIn(text).filter((word) => !echoed.has(word)));
	const match = (read: (html: string) => string): boolean => {
		const [ours, theirs] = [ownWords(read(first.html)), ownWords(read(second.html))];
		const shared = [...ours].filter((word) => theirs.has(word)).length;
		return shared >= ALIKE * Math.max(ours.size, theirs.size);
	};
	const hasText = textOf(first.html) !== "" || (isWhole(first.reply) && first.html !== "");
	return hasText && match((html) => titleIn(html) ?? "") && match(headingIn) && match(textOf);
}

/** Whether two replies have one title and one heading, as a site's error pages do whatever else they suggest. */
export function shareHeadings(first: Look, second: Look): boolean {
	const heading = headingIn(first.html);
	return (
		heading !== "" &&
		heading === headingIn(second.html) &&
		titleIn(first.html) === titleIn(second.html)
	);
}
