import { Option } from "commander";
import type { CheckResult } from "../../health/result/check-survey";
import type { Health } from "../../stores/link-health";
import { EXIT } from "../exit.mts";
import type { Level } from "../output/result.mts";

export type FailOn = "suspect" | "dead" | "never";

/** What a check can find: a page's health, or a note whose links it could not get at. */
type Outcome = Health | "unreadable";

const FAILING: Record<FailOn, Outcome[]> = {
	suspect: ["suspect", "dead", "unreadable"],
	dead: ["dead", "unreadable"],
	never: [],
};

export function failOnOption(): Option {
	return new Option(
		"--fail-on <health>",
		"exit with 1 for a link that is broken now (suspect), for one that has failed three checks (dead), or never",
	)
		.choices(Object.keys(FAILING))
		.default("dead");
}

export function fails(failOn: FailOn, outcome: Outcome): boolean {
	return FAILING[failOn].includes(outcome);
}

export function levelOf(problem: Outcome, failOn: FailOn): Level {
	return fails(failOn, problem) ? "error" : "warning";
}

/** `--fail-on` judges what a check has found. A check that could not be made fails whatever it says, unless being offline is allowed. */
export function exitCodeOfCheck(
	result: CheckResult,
	{ failOn, allowOffline }: { failOn: FailOn; allowOffline?: boolean },
): number {
	const { state, left, report, unreadable, notesRead } = result;
	if (state === "offline" && !allowOffline) return EXIT.allFailed;
	if (state === "stopped" && !left) return EXIT.interrupted;
	if (notesRead === 0 && unreadable.length > 0) return EXIT.usage;
	const hasFailed =
		report.pages.some(({ health }) => fails(failOn, health)) ||
		(unreadable.length > 0 && fails(failOn, "unreadable"));
	return hasFailed ? EXIT.someFailed : EXIT.done;
}
