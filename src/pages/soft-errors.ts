import type { HttpResponse } from "../ports";
import { htmlOf, isHtml, titleIn, withoutHidden } from "./html";
import { parseWebUrl } from "./web-url";

const PARKING_SCRIPT =
	/<(?:script|iframe)[^<>]{0,200}src=["']?[^"'<>\s]{0,100}(?:sedoparking\.com|parkingcrew\.net|parklogic\.com|bodis\.com|parking-lander)/i;
const LANDER = /location\.href ?= ?["']\/lander["']/;
const SALES_TALK =
	/(?:this domain(?: name)?(?: \S{4,80})?|the domain(?: name)? \S{4,80}) (?:is|may be) (?:for sale|parked|available for (?:sale|purchase))|buy this domain|this domain(?: name)? has expired|(?:web ?page|domain) is parked|parked free, courtesy of/i;
const SALES_TITLE = /^([\w-]{1,63}(?:\.[\w-]{1,63}){1,3}) (?:is|may be) for sale\b/i;
const NOT_FOUND_TITLE =
	/^(?:(?:error )?404[\s:|–—-]{0,3})?(?:page |file )?not found(?: [|–—·-] .{1,60})?$/i;
const CHALLENGE_TITLE =
	/^(?:just a moment|attention required|checking your browser|access denied|ddos-guard|are you a (?:robot|human)|verify(?:ing)? (?:that )?you are (?:a )?human)/i;

/** More text than this is an article, whatever it is about. */
const SHORT_PAGE = 1500;

export type SoftError = "parked" | "not-found" | "challenge";

/** What a page is when it is not what its address promises. Errs towards `undefined`. */
export function softErrorOf(
	page: string,
	response: Pick<HttpResponse, "headers" | "body">,
): SoftError | undefined {
	if ("cf-mitigated" in response.headers) return "challenge";
	if (!isHtml(response)) return undefined;
	const html = htmlOf(response);
	if (PARKING_SCRIPT.test(html)) return "parked";
	const title = titleIn(html) ?? "";
	const offered = SALES_TITLE.exec(title)?.[1]?.toLowerCase();
	if (offered && `.${parseWebUrl(page)?.hostname ?? ""}`.endsWith(`.${offered}`)) return "parked";
	const text = withoutHidden(html)
		.replace(/<[^<>]*>/g, " ")
		.replace(/\s+/g, " ");
	if (text.length > SHORT_PAGE || /<article/i.test(html)) return undefined;
	if (CHALLENGE_TITLE.test(title)) return "challenge";
	if (NOT_FOUND_TITLE.test(title)) return "not-found";
	return SALES_TALK.test(text) || LANDER.test(html) ? "parked" : undefined;
}
