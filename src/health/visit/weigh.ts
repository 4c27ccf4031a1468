import { samePage } from "../../pages/same-page";
import { type Cause, verdictOf } from "../../pages/verdict";
import type { Check } from "../../stores/link-health";
import {
	areAlike,
	type Doubt,
	doubtAbout,
	isApp,
	isShell,
	isShellWith404,
	shareHeadings,
} from "./doubts";
import type { Look } from "./look";
import type { Site } from "./site";

export type Finding = Pick<Check, "verdict" | "reason">;

const HEALTH: Record<Cause, Finding["verdict"]> = {
	page: "alive",
	cut: "alive",
	empty: "alive",
	missing: "suspect",
	"not-found": "suspect",
	parked: "suspect",
	"dead-end": "suspect",
	"other-site": "suspect",
	removed: "suspect",
	challenge: "unknown",
	consent: "unknown",
	cookies: "unknown",
	login: "unknown",
	status: "unknown",
};

const unknown = (reason: string): Finding => ({ verdict: "unknown", reason });
const suspect = (reason: string): Finding => ({ verdict: "suspect", reason });
const APP = unknown("the site answers every address with the same app");

function alive({ reply: { status } }: Look): Finding {
	// 206 and 416 only answer our range.
	return { verdict: "alive", reason: `HTTP ${status === 206 || status === 416 ? 200 : status}` };
}

/** What a reply says when it is taken at its word. */
export function findingOf(seen: Look): Finding {
	const { refusedRedirect } = seen.reply;
	if (refusedRedirect !== undefined) return unknown(`it redirects to ${refusedRedirect}`);
	const verdict = HEALTH[seen.cause];
	return verdict === "alive" ? alive(seen) : { verdict, reason: seen.reason };
}

function weighRedirect(seen: Look, probe?: Look): Finding {
	if (!probe || HEALTH[probe.cause] === "unknown")
		return seen.cause === "page" ? alive(seen) : unknown(seen.reason);
	const landsAlike = samePage(seen.reply.finalUrl ?? "", probe.reply.finalUrl ?? "");
	// The site has another answer for what it does not have, so it meant this redirect.
	if (!landsAlike && probe.kind === "gone" && !areAlike(seen, probe)) return alive(seen);
	if (!landsAlike && seen.cause !== "dead-end") return alive(seen);
	if (!landsAlike && isApp(probe)) return APP;
	if (isShell(seen)) return APP;
	return suspect(seen.cause === "page" ? verdictOf("other-site").reason : seen.reason);
}

/** How each doubt is settled by the site's answer for an address that cannot exist. */
const RULES: Record<Doubt, (seen: Look, probe?: Look) => Finding> = {
	redirect: weighRedirect,
	"front-page": (seen, probe) =>
		probe && areAlike(seen, probe)
			? suspect("it shows a front page, as any address of the site does")
			: alive(seen),
	error: (seen, probe) =>
		probe && areAlike(seen, probe) ? suspect(verdictOf("not-found").reason) : alive(seen),
	article: (seen, probe) =>
		probe && (areAlike(seen, probe) || shareHeadings(seen, probe))
			? findingOf(seen)
			: unknown("HTTP 404, but with a whole page"),
};

/** What a reply says once any doubt about it is settled. */
export async function weigh(seen: Look, site: Site): Promise<Finding> {
	const finding = findingOf(seen);
	if (finding.verdict === "unknown") return finding;
	if (isShellWith404(seen)) return unknown("HTTP 404, but with an app that may show the page");
	const doubt = doubtAbout(seen);
	return doubt ? RULES[doubt](seen, await site.probe(seen.page)) : finding;
}
