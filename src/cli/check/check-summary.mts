import { count, figure } from "../../common/wording";
import { describeCheck, healthCounts } from "../../health/check";
import type { PagesLeft } from "../../health/check-pages";
import { describeContent } from "../../health/content/content-words";
import type { CheckResult } from "../../health/result/check-survey";
import { brokenSentences } from "./broken-sentences.mts";
import type { FailOn } from "./fail-on.mts";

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
	{ report, compared, left, overview, skipped, notesRead, unreadable, excluded }: CheckResult,
	failOn: FailOn,
): string[] {
	const skips =
		skipped.length > 0
			? ` Skipped ${count(skipped.length, "link")}; \`everlink scan\` says why.`
			: "";
	const isEmpty = notesRead + unreadable.length + excluded.length === 0;
	// Running out of time has a sentence of its own.
	const ending = left && { state: "finished" as const };
	return [
		describeCheck({ ...report, ...ending }) + skips,
		...(isEmpty ? ["No Markdown file or canvas was read. Other files are not checked."] : []),
		...brokenSentences(overview, failOn),
		...(failOn === "dead" && healthCounts(report).suspect > 0
			? ["A suspect link fails the check only with `--fail-on suspect`."]
			: []),
		...(compared && (left || report.state === "finished")
			? [describeContent({ ...compared, ...ending })]
			: []),
		...(left ? [leftSentence(left)] : []),
	];
}
