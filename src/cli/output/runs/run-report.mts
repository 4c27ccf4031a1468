import { recountFailures } from "../../../archiving/failed/recount";
import type { Plan } from "../../../archiving/plan/plan";
import { forecastOf } from "../../../archiving/report/forecast";
import { describeScope, forecastLines } from "../../../archiving/report/forecast-words";
import { progressOf } from "../../../archiving/report/progress";
import { tallyOf } from "../../../archiving/report/summary";
import { continuePlan } from "../../../archiving/run/pieces";
import { Run } from "../../../archiving/run/run";
import { isOutOfTime } from "../../../common/time";
import type { Engine } from "../../../vault/engine";
import { EXIT } from "../../exit.mts";
import type { Flags } from "../../flags.mts";
import { interruptibly } from "../../interruption.mts";
import { deadlineOf } from "../../time-limit.mts";
import { adviceOn } from "../advice.mts";
import { exitCodeOf } from "./link-report.mts";
import { showProgress } from "../progress-display.mts";
import type { Reporter } from "../reporter.mts";
import { runResults } from "./run-results.mts";
import { runJson, runSummary } from "./run-summary.mts";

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
		const unfinished = this.runs.findLast((run) => !run.isOver);
		const left =
			this.isTimeUp && unfinished
				? {
						links: tallyOf(plans).waiting,
						refreshes: unfinished.plan.refreshes.length - unfinished.refreshed,
					}
				: undefined;
		const ending = { plans, unfinished, left };
		if (reporter.isJson) reporter.terminal.printJson({ ...runJson(ending), ...more });
		const haltCode = unfinished?.state === "offline" ? EXIT.allFailed : EXIT.interrupted;
		const code = unfinished && !left ? haltCode : exitCodeOf(plans);
		reporter.sumUp(command, runSummary(ending), code, this.scope);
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
