import { count, figure } from "../../common/wording";
import { describeCheck, healthCounts } from "../../health/check";
import type { PagesLeft } from "../../health/check-pages";
import { describeContent } from "../../health/content/content-words";
import { isOnlySuspect, type Overview } from "../../health/overview";
import { describeBroken } from "../../health/overview-words";
import type { CheckResult } from "../../health/result/check-survey";
import type { FailOn } from "./fail-on.mts";

/** Says what can be done about the broken links, if there are any. */
function brokenSentences({ broken, links }: Overview): string[] {
	if (broken.total === 0) return [];
	const sentences = [`Links: ${describeBroken(broken)}.`];
	if (links.some(isOnlySuspect))
		sentences.push(
			"`everlink rescue --suspect` looks for the missing snapshots and links them now. Without --suspect, a link has to fail three checks, three days apart.",
		);
	else if (broken.total > broken.protected)
		sentences.push("`everlink rescue` looks for the missing snapshots and links them.");
	return sentences;
}

/** Says what the time limit has left undone, and how to go on. */
function leftSentence({ unvisited, unchecked, uncompared = 0 }: PagesLeft): string {
	const never = unchecked > 0 ? ` (${figure(unchecked)} never checked)` : "";
	const parts = [
		unvisited > 0 && `${count(unvisited, "page")} left to visit${never}`,
		uncompared > 0 && `${count(uncompared, "page")} left to compare`,
	].filter((part) => part !== false);
	if (parts.length === 0) return "The time is up. The slowest pages need a longer limit.";
	return `The time is up, with ${parts.join(" and ")}. What earlier checks found of them counts here too. The same command goes on with the pages that have waited longest.`;
}

/** The sentences that a check closes with. */
export function checkSummary(
	{ report, compared, left, overview, skipped }: CheckResult,
	failOn: FailOn,
): string[] {
	const skips =
		skipped.length > 0
			? ` Skipped ${count(skipped.length, "link")}; \`everlink scan\` says why.`
			: "";
	// Running out of time has a sentence of its own.
	const ending = left && { state: "finished" as const };
	return [
		describeCheck({ ...report, ...ending }) + skips,
		...brokenSentences(overview),
		...(failOn === "dead" && healthCounts(report).suspect > 0
			? ["A suspect link fails the check only with `--fail-on suspect`."]
			: []),
		...(compared && (left || report.state === "finished")
			? [describeContent({ ...compared, ...ending })]
			: []),
		...(left ? [leftSentence(left)] : []),
	];
}
