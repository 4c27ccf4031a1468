import type { HttpResponse } from "../ports";
import { htmlOf, isHtml, PAGE_START_BYTES } from "./body/html";
import { landingCause } from "./landing";
import { contentCause } from "./signs";
import { type Cause, type Verdict, verdictOf } from "./verdict";

/** For a capture, `finalUrl` is the address that was captured, not the archive's own. */
export interface Reply extends HttpResponse {
	/** The body is only the start of the reply, or was not asked for. A 206 tells this by itself. */
	isPartial?: boolean;
}

/** An archive replays the site's own headers under a prefix. */
function siteHeader({ headers }: Reply, name: string): string | undefined {
	return headers[name] ?? headers[`x-archive-orig-${name}`];
}

/** The headers by which Cloudflare, AWS WAF and Vercel say that they answered in the site's place. */
const CHALLENGE_HEADERS = ["cf-mitigated", "x-amzn-waf-action", "x-vercel-mitigated"];

/** `Warning: 299 wayback content truncated by "length"` */
const CUT_WARNING = /\b299 [^,]{0,100}truncated/i;

export function isWhole({ status, headers, body, isPartial }: Reply): boolean {
	if (status === 206) return headers["content-range"]?.endsWith(`/${body.length}`) ?? false;
	return !isPartial;
}

function bodyCause(page: string, reply: Reply): Cause | undefined {
	if (reply.body.length === 0) return isWhole(reply) ? "empty" : undefined;
	if (!isHtml(reply)) return undefined;
	return contentCause(page, htmlOf(reply), isWhole(reply) && reply.body.length <= PAGE_START_BYTES);
}

/** What the address alone tells, when a page ends up at another one. */
export function judgeLanding(page: string, landing: string): Verdict {
	return verdictOf(landingCause(page, landing) ?? "page");
}

/** What a reply really is, whatever its status claims. In doubt, it is the page. */
export function judgeReply(page: string, reply: Reply): Verdict {
	const { status, finalUrl = page } = reply;
	if (CHALLENGE_HEADERS.some((name) => siteHeader(reply, name) !== undefined))
		return verdictOf("challenge");
	const byBody = bodyCause(page, reply);
	// Challenges come with any status, even 404.
	if (byBody === "challenge") return verdictOf(byBody);
	if (status === 404 || status === 410) return verdictOf("missing", `HTTP ${status}`);
	if (status === 401) return verdictOf("login", `HTTP ${status}`);
	// 416 answers a range of a file that has no bytes.
	if (status === 416) return verdictOf("empty");
	if (status < 200 || status >= 300) return verdictOf("status", `HTTP ${status}`);
	const byLanding = landingCause(page, finalUrl);
	if (byLanding && byBody !== "parked") return verdictOf(byLanding);
	if (byBody) return verdictOf(byBody);
	return verdictOf(CUT_WARNING.test(reply.headers.warning ?? "") ? "cut" : "page");
}
