import type { ContentReport } from "../../health/content/check-content";
import type { LinkStatus } from "../../health/overview";
import type { SurveyedLink } from "../../health/survey";
import type { CheckResult } from "../../health/result/check-survey";
import { parseWebUrl } from "../../pages/web-url";
import type { Health } from "../../stores/link-health";
import type { OutputFlags, PathOf } from "../output/reporter.mts";
import type { Result } from "../output/result.mts";
import { type FailOn, levelOf } from "./fail-on.mts";

const TITLES: Record<Exclude<Health, "alive"> | "changed" | "replaced", string> = {
	suspect: "Broken link",
	dead: "Dead link",
	unknown: "Link could not be checked",
	changed: "Page has changed",
	replaced: "Page was replaced",
};

function healthResult(
	{ link, checks, protection, snapshot }: LinkStatus,
	failOn: FailOn,
): Result[] {
	if (!checks) return [];
	const { note, line, url } = link;
	const { health, reason } = checks;
	const result = { note, line, url, status: health, remark: protection };
	if (health === "alive") return [{ ...result, level: "success" }];
	// A link in a heading has its snapshot only on record, where nobody would see it.
	const target = health !== "unknown" && snapshot !== undefined ? `-> ${snapshot}` : undefined;
	return [{ ...result, level: levelOf(health, failOn), title: TITLES[health], target, reason }];
}

/** Only a link whose page has changed or been replaced has one. */
function contentResult(
	{ note, line, url, live = "" }: SurveyedLink,
	{ pages }: ContentReport,
	pathOf: PathOf,
): Result[] {
	const { state, kept = 0, against = "", acceptedAt } = pages.get(live) ?? {};
	if (state !== "changed" && state !== "replaced") return [];
	const source = parseWebUrl(against) ? against : pathOf(against);
	const version = acceptedAt === undefined ? source : "the version that you accepted";
	const reason = `${Math.round(kept * 100)}% is left of ${version}`;
	return [{ level: "warning", title: TITLES[state], note, line, url, status: state, reason }];
}

function byPlace(a: Result, b: Result): number {
	if (a.note !== b.note) return a.note < b.note ? -1 : 1;
	return (a.line ?? 0) - (b.line ?? 0);
}

/** Each link's health, and then what the comparisons have found, each by note and line. */
export function checkResults(
	{ overview: { links }, compared }: CheckResult,
	{ failOn, format }: OutputFlags & { failOn: FailOn },
	pathOf: PathOf,
): Result[] {
	const results = [
		...links.flatMap((status) => healthResult(status, failOn)).sort(byPlace),
		...(compared ? links.flatMap(({ link }) => contentResult(link, compared, pathOf)) : []).sort(
			byPlace,
		),
	];
	// GitHub shows only a step's first ten warnings, so those that tell the least come last.
	const rank = ({ status }: Result): number => Number(status === "unknown");
	return format === "github" ? results.sort((a, b) => rank(a) - rank(b)) : results;
}
