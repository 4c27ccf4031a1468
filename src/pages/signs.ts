import { NOTICE, TITLE_SEPARATOR, titleIn, visibleText, withoutFurniture } from "./body/html";
import { isLoginPage } from "./landing";
import * as phrases from "./phrases";
import type { Cause } from "./verdict";
import { isWithinDomain, parseWebUrl } from "./web-url";

/** More text than this, without menus and footers, is an article, whatever it is about. */
export const SHORT_PAGE = 1500;

/** Markup that only the challenge pages have. The scripts that these firms add to good pages are not here. */
const CHALLENGE_MARKUP = [
	/window\._cf_chl_opt\b|id=["']?cf-(?:browser-verification|challenge-running)/, // Cloudflare
	/window\.gokuProps\b|AwsWafIntegration\.checkForceRefresh/, // AWS WAF
	/id=["']?anubis_challenge|\/\.within\.website\/x\/cmd\/anubis\//, // Anubis
	/src=["']?https:\/\/(?:ct|geo)\.captcha-delivery\.com\//, // DataDome
	/id=["']?px-captcha\b/, // HUMAN
	/<iframe[^<>]{0,200}src=["']?\/_Incapsula_Resource/, // Imperva
	/\/\.well-known\/(?:sgcaptcha|ddos-guard\/js-challenge)|sucuri_cloudproxy_js/, // SiteGround, DDoS-Guard, Sucuri
	/^\s{0,9}<body class=theme-beta><div><style>/, // Reddit, whose words come after the first 64 kB
];
const CONSENT_FORM =
	/<form[^<>]{0,200}(?:action=["']?https:\/\/consent\.(?:google|youtube)\.|class=["']?consent-form)/i;
const PARKING_SCRIPT =
	/<(?:script|iframe)[^<>]{0,200}src=["']?[^"'<>\s]{0,100}(?:sedoparking\.com|parkingcrew\.net|parklogic\.com|bodis\.com|parking-lander)/i;
const LANDER = /location\.href ?= ?["']\/lander["']/;
const SALES_TITLE = /^([\w-]{1,63}(?:\.[\w-]{1,63}){1,3}) (?:is|may be) for sale\b/i;
const REMOVED_VIDEO = /"playabilityStatus":\{"status":"ERROR"/;
const PASSWORD_FIELD = /<input[^<>]{0,200}type=["']?password/i;
/** What can show something although the page has no text. */
const SHOWS_SOMETHING =
	/<(?:script|img|svg|i?frame|video|audio|embed|object|canvas|input)\b|http-equiv=["']?refresh/i;

interface Facts {
	page: string;
	html: string;
	title: string;
	/** Without menus and footers. It is empty when only the start is known, as more may follow. */
	text: string;
}

function isWithin(page: string, domain: string): boolean {
	return isWithinDomain(parseWebUrl(page)?.hostname ?? "", domain.toLowerCase());
}

/** `Page not found | Acme` is titled by its first part. `Acme | Page not found` may be an article. */
function isTitled({ title, text }: Facts, phrase: RegExp): boolean {
	const parts = title.split(TITLE_SEPARATOR).map((part) => part.replace(/[.!?…。！]{1,3}$/, ""));
	const isNotice = text !== "" && text.length <= NOTICE;
	return [title, ...(isNotice ? parts : parts.slice(0, 1))].some((part) => phrase.test(part));
}

const says = ({ text }: Facts, phrase: RegExp): boolean =>
	text.length <= NOTICE && phrase.test(text);

/** What gives away a page with little text. The first sign that fits decides. */
const SIGNS: [Cause, (facts: Facts) => boolean][] = [
	["challenge", ({ html }) => CHALLENGE_MARKUP.some((markup) => markup.test(html))],
	["challenge", (facts) => isTitled(facts, phrases.CHALLENGE_TITLE)],
	["challenge", (facts) => says(facts, phrases.CHALLENGE_TEXT)],
	["consent", (facts) => isTitled(facts, phrases.CONSENT_TITLE)],
	["cookies", (facts) => isTitled(facts, phrases.COOKIES_TITLE)],
	["not-found", (facts) => isTitled(facts, phrases.NOT_FOUND_TITLE)],
	["parked", ({ html, text }) => phrases.SALES_TALK.test(text) || LANDER.test(html)],
	[
		"login",
		(facts) =>
			isTitled(facts, phrases.LOGIN_TITLE) &&
			PASSWORD_FIELD.test(facts.html) &&
			!isLoginPage(facts.page),
	],
	["cookies", (facts) => says(facts, phrases.COOKIES_TEXT)],
];

/** What a page's HTML shows in the page's place, if anything. */
export function contentCause(page: string, html: string, isWhole: boolean): Cause | undefined {
	const title = titleIn(html) ?? "";
	const offered = SALES_TITLE.exec(title)?.[1];
	if (PARKING_SCRIPT.test(html) || (offered && isWithin(page, offered))) return "parked";
	const isVideoSite = isWithin(page, "youtube.com") || isWithin(page, "youtu.be");
	if (isVideoSite && REMOVED_VIDEO.test(html)) return "removed";
	// Google's consent page has more text than other walls.
	if (CONSENT_FORM.test(html) && phrases.CONSENT_TITLE.test(title)) return "consent";
	const text = visibleText(withoutFurniture(html));
	if (text.length > SHORT_PAGE || /<article/i.test(html)) return undefined;
	const facts = { page, html, title, text: isWhole ? text : "" };
	const cause = SIGNS.find(([, fits]) => fits(facts))?.[0];
	if (cause || !isWhole || title !== "" || SHOWS_SOMETHING.test(html)) return cause;
	return visibleText(html) === "" ? "empty" : undefined;
}
