import type { Plan } from "../../../archiving/plan/plan";
import { copyRowsOf } from "../../../archiving/report/copy-rows";
import { figuresOf } from "../../../archiving/report/figures";
import { linkRowsOf } from "../../../archiving/report/link-rows";
import { describeResults, tallyOf } from "../../../archiving/report/summary";
import type { Run } from "../../../archiving/run/run";
import { count } from "../../../common/wording";
import { type Line, styled } from "../line.mts";
import { copyJson } from "./copy-report.mts";
import { omittedJson } from "./link-report.mts";

/** What a time limit has left undone. */
interface WorkLeft {
	links: number;
	refreshes: number;
}

/** How a command's runs have ended. */
export interface RunEnding {
	plans: Plan[];
	/** The last run that has not come to its end. */
	unfinished?: Run;
	/** Set when it was the time limit that stopped that run. */
	left?: WorkLeft;
}

function isCopying(plans: Plan[]): boolean {
	return plans.length > 0 && plans.every(({ spec }) => spec.job === "copy");
}

function archiveJson(plans: Plan[]): object {
	const copies = copyRowsOf(plans);
	return {
		summary: tallyOf(plans),
		figures: figuresOf(plans),
		links: linkRowsOf(plans, true),
		...(copies.length > 0 && { copies }),
	};
}

export function runJson({ plans, unfinished, left }: RunEnding): object {
	return {
		state: unfinished?.state ?? "finished",
		outOfTime: left,
		...(isCopying(plans) ? copyJson(plans) : archiveJson(plans)),
		...omittedJson(plans),
	};
}

/** Says what the time limit has left undone, and how to go on. */
function leftSentence({ links, refreshes }: WorkLeft): string {
	const left =
		links === 0 && refreshes > 0
			? `${count(refreshes, "older snapshot")} left to refresh`
			: `${count(links, "link")} left`;
	return `The time is up, with ${left}. The same command goes on from here, and \`everlink cancel\` drops the rest.`;
}

/** Says why a run has not come to its end, and which command goes on with it. */
function haltSentences({ state, plan }: Run, command: string): Line[] {
	const cause = plan.tasks.find((task) => task.state === "waiting" && task.detail !== "")?.detail;
	return [
		state === "offline" ? ["You seem to be offline: ", styled("red", cause ?? "")] : "Stopped.",
		`The rest is kept. \`everlink ${command}\` finishes it, and \`everlink cancel\` drops it.`,
	];
}

/** The sentences that a command's runs close with. */
export function runSummary({ plans, unfinished, left }: RunEnding): Line[] {
	const sentences: Line[] = [];
	if (plans.some(({ tasks }) => tasks.length > 0)) sentences.push(describeResults(plans));
	if (tallyOf(plans).failed > 0 && (isCopying(plans) || figuresOf(plans).unprotected > 0))
		sentences.push("`everlink failed` shows what failed, and what helps.");
	if (left) sentences.push(leftSentence(left));
	else if (unfinished)
		sentences.push(...haltSentences(unfinished, isCopying(plans) ? "copy" : "archive"));
	return sentences;
}
