import { recountFailures } from "../../archiving/failed/recount";
import type { Plan } from "../../archiving/plan/plan";
import { copyRowsOf } from "../../archiving/report/copy-rows";
import { figuresOf } from "../../archiving/report/figures";
import { forecastOf } from "../../archiving/report/forecast";
import { describeScope, forecastLines } from "../../archiving/report/forecast-words";
import { linkRowsOf } from "../../archiving/report/link-rows";
import { progressOf } from "../../archiving/report/progress";
import { describeResults, tallyOf } from "../../archiving/report/summary";
import { continuePlan } from "../../archiving/run/pieces";
import { Run } from "../../archiving/run/run";
import { isOutOfTime } from "../../common/time";
import { count } from "../../common/wording";
import type { Engine } from "../../vault/engine";
import { EXIT } from "../exit.mts";
import type { Flags } from "../flags.mts";
import { interruptibly } from "../interruption.mts";
import { deadlineOf } from "../time-limit.mts";
import { adviceOn } from "./advice.mts";
import { copyJson } from "./copy-report.mts";
import { type Line, styled } from "./line.mts";
import { exitCodeOf, omittedJson } from "./link-report.mts";
import { showProgress } from "./progress-display.mts";
import type { Reporter } from "./reporter.mts";
import { runResults } from "./run-results.mts";

function archiveJson(plans: Plan[]): object {
	const copies = copyRowsOf(plans);
	return {
		summary: tallyOf(plans),
		figures: figuresOf(plans),
		links: linkRowsOf(plans, true),
		...(copies.length > 0 && { copies }),
	};
}

/** Says what the time limit has left undone, and how to go on. */
function leftSentence({ links, refreshes }: { links: number; refreshes: number }): string {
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

/** Carries out plans one after another in front of the user, and reports on them as one. */
export class RunReport {
	private readonly runs: Run[] = [];
	private readonly said = new Set<string>();
	private isTimeUp = false;
	private scope: string | undefined;

	constructor(
		private readonly engine: Engine,
		private readonly reporter: Reporter,
		private readonly flags: Pick<Flags, "maxTime">,
	) {}

	/** Resolves with whether to go on: one archive that is away must not hold up work at the others. */
	async carryOut(plan: Plan): Promise<boolean> {
		const { engine, reporter } = this;
		const { terminal } = reporter;
		const deadline = deadlineOf(this.flags);
		if (deadline !== undefined) continuePlan(engine, plan);
		await this.introduce(plan);
		const run = new Run(engine, plan);
		this.runs.push(run);
		const resultsOf = runResults(reporter.pathOf);
		if (!reporter.isJson) run.onResults = (links) => reporter.report(links.flatMap(resultsOf));
		const hideProgress = showProgress(terminal, engine.ports.clock, () => progressOf(engine, run));
		const state = await interruptibly(
			terminal,
			(signal) => {
				signal.addEventListener("abort", () => {
					this.isTimeUp = isOutOfTime(signal);
					void run.halt("stopped");
				});
				return run.proceed();
			},
			deadline,
		).finally(hideProgress);
		const notes = new Set(plan.notes.map(({ target }) => target.note));
		if (state !== "stopped") await recountFailures(engine, plan.spec.profile, notes);
		return state !== "stopped";
	}

	/** Prints the summary and returns the exit code. */
	close(command: string, more: object = {}): number {
		const { reporter } = this;
		const plans = this.runs.map(({ plan }) => plan);
		const last = this.runs.findLast((run) => !run.isOver);
		const state = last?.state ?? "finished";
		const tally = tallyOf(plans);
		const left =
			this.isTimeUp && last
				? { links: tally.waiting, refreshes: last.plan.refreshes.length - last.refreshed }
				: undefined;
		const isCopying = plans.length > 0 && plans.every(({ spec }) => spec.job === "copy");
		if (reporter.isJson) {
			reporter.terminal.printJson({
				state,
				outOfTime: left,
				...(isCopying ? copyJson(plans) : archiveJson(plans)),
				...omittedJson(plans),
				...more,
			});
		}
		const sentences: Line[] = [];
		if (plans.some(({ tasks }) => tasks.length > 0)) sentences.push(describeResults(plans));
		if (tally.failed > 0 && (isCopying || figuresOf(plans).unprotected > 0))
			sentences.push("`everlink failed` shows what failed, and what helps.");
		const halted = left ? undefined : last;
		if (left) sentences.push(leftSentence(left));
		if (halted) sentences.push(...haltSentences(halted, isCopying ? "copy" : "archive"));
		const haltCode = state === "offline" ? EXIT.allFailed : EXIT.interrupted;
		const code = halted ? haltCode : exitCodeOf(plans);
		reporter.sumUp(command, sentences, code, this.scope);
		return code;
	}

	private async introduce(plan: Plan): Promise<void> {
		const forecast = await forecastOf(this.engine, plan);
		const { terminal } = this.reporter;
		this.reporter.sayOmitted([plan]);
		this.scope = describeScope(forecast);
		for (const line of forecastLines(forecast)) terminal.say(line);
		for (const advice of adviceOn(forecast.services)) {
			if (!this.said.has(advice)) terminal.say(advice);
			this.said.add(advice);
		}
	}
}
