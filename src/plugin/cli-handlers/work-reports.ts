import { figuresOf } from "../../archiving/report/figures";
import { type LinkRow, lineOf, linkRowOf } from "../../archiving/report/link-rows";
import { describeProgress, progressOf } from "../../archiving/report/progress";
import { describeResults, tallyOf } from "../../archiving/report/summary";
import type { Run } from "../../archiving/run/run";
import { SECOND } from "../../common/time";
import { describeCheck, healthCounts } from "../../health/check";
import { contentCounts, describeContent } from "../../health/content/content-words";
import { unreadableOf } from "../../vault/each-note";
import type { Engine } from "../../vault/engine";
import type { CheckManager } from "../health/check-manager";
import { describeUnreadable } from "../run-notices";

/** A run or a check, as `everlink:status` tells of it. */
export interface WorkReport {
	lines: string[];
	json: object;
}

function failuresOf({ plan }: Run): LinkRow[] {
	return plan.notes
		.flatMap(({ links }) => links)
		.filter(({ result }) => result?.status === "failed" || result?.status === "lost")
		.map((link) => linkRowOf(link, true));
}

export function runReport(engine: Engine, run: Run): WorkReport {
	const { plan, state } = run;
	const { id, title } = plan.spec;
	const progress = progressOf(engine, run);
	const { settled, total, timeLeft, activity, refreshing } = progress;
	const failures = failuresOf(run);
	const details = run.isOver ? describeResults([plan]) : describeProgress(progress);
	return {
		lines: [
			`${title}: ${state}`,
			`  ${details}${state === "running" || state === "offline" ? `. ${activity}.` : ""}`,
			...[...failures.map(lineOf), ...describeUnreadable(plan)].map((line) => `  ${line}`),
		],
		json: {
			id,
			title,
			state,
			settled,
			total,
			secondsLeft: timeLeft === undefined ? undefined : Math.round(timeLeft / SECOND),
			activity,
			refreshing,
			summary: tallyOf([plan]),
			figures: figuresOf([plan]),
			failures,
			unreadable: unreadableOf([plan]),
		},
	};
}

/** The check that is under way, or else the last one since Obsidian started. */
export function checkReport(checks: CheckManager): WorkReport | undefined {
	const { last, activity, current } = checks;
	if (!last) return undefined;
	const title = `Check ${last.name}`;
	const report = (state: string, details: string[], json: object): WorkReport => ({
		lines: [`${title}: ${state}`, ...details.map((line) => `  ${line}`)],
		json: { title, state, ...json },
	});
	const { result, error } = last;
	if (error !== undefined) return report("failed", [error], { error });
	if (result) {
		const { state, content } = result;
		const compared = content ? [describeContent(content)] : [];
		const details = [describeCheck(result), ...compared, ...describeUnreadable(result)];
		return report(content?.state ?? state, details, {
			summary: healthCounts(result),
			content: content && contentCounts(content),
			unreadable: unreadableOf([result]),
		});
	}
	if (!current) return report("running", ["Reading notes."], { activity: "Reading notes" });
	const { settled, total } = current;
	const done = describeProgress({ settled, total, activity, unit: "page" });
	return report("running", [`${done}. ${activity}.`], { settled, total, activity });
}
