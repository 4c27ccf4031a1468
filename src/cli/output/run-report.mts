import { recountFailures } from "../../archiving/failed/recount";
import type { Plan, PlannedLink } from "../../archiving/plan/plan";
import { copyRowOf, copyRowsOf } from "../../archiving/report/copy-rows";
import { figuresOf } from "../../archiving/report/figures";
import { forecastOf } from "../../archiving/report/forecast";
import { forecastLines } from "../../archiving/report/forecast-words";
import { lineOf, linkRowOf, linkRowsOf } from "../../archiving/report/link-rows";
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
import { copyJson, copyLine } from "./copy-report.mts";
import { exitCodeOf, omittedJson, sayOmitted } from "./link-report.mts";
import { showProgress } from "./progress-display.mts";
import type { Terminal } from "./terminal.mts";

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

/** Carries out plans one after another in front of the user, and reports on them as one. */
export class RunReport {
	private readonly runs: Run[] = [];
	private readonly namedCopies = new Set<string>();
	private readonly said = new Set<string>();
	private isTimeUp = false;

	constructor(
		private readonly engine: Engine,
		private readonly terminal: Terminal,
		private readonly flags: Pick<Flags, "json" | "maxTime">,
	) {}

	/** Resolves with whether to go on: one archive that is away must not hold up work at the others. */
	async carryOut(plan: Plan): Promise<boolean> {
		const { engine, terminal } = this;
		const deadline = deadlineOf(this.flags);
		if (deadline !== undefined) continuePlan(engine, plan);
		await this.introduce(plan);
		const run = new Run(engine, plan);
		this.runs.push(run);
		if (!this.flags.json)
			run.onResults = (links) => terminal.printAll(links.flatMap((link) => this.linesOf(link)));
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
	close(more: object = {}): number {
		const { terminal } = this;
		const plans = this.runs.map(({ plan }) => plan);
		const last = this.runs.findLast((run) => !run.isOver);
		const state = last?.state ?? "finished";
		const tally = tallyOf(plans);
		const left =
			this.isTimeUp && last
				? { links: tally.waiting, refreshes: last.plan.refreshes.length - last.refreshed }
				: undefined;
		const isCopying = plans.length > 0 && plans.every(({ spec }) => spec.job === "copy");
		if (this.flags.json) {
			terminal.printJson({
				state,
				outOfTime: left,
				...(isCopying ? copyJson(plans) : archiveJson(plans)),
				...omittedJson(plans),
				...more,
			});
		}
		if (plans.some(({ tasks }) => tasks.length > 0)) terminal.say(describeResults(plans));
		if (tally.failed > 0 && (isCopying || figuresOf(plans).unprotected > 0))
			terminal.say("`everlink failed` shows what failed, and what helps.");
		if (left) terminal.say(leftSentence(left));
		if (state === "finished" || left) return exitCodeOf(plans);
		const cause = last?.plan.tasks.find(
			(task) => task.state === "waiting" && task.detail !== "",
		)?.detail;
		terminal.say(state === "offline" ? `You seem to be offline: ${cause ?? ""}` : "Stopped.");
		terminal.say(
			`The rest is kept. \`everlink ${isCopying ? "copy" : "archive"}\` finishes it, and \`everlink cancel\` drops it.`,
		);
		return state === "offline" ? EXIT.allFailed : EXIT.interrupted;
	}

	/** A copy belongs to a page, so it is named once, however many links lead there. */
	private linesOf(link: PlannedLink): string[] {
		const { task } = link;
		const row = linkRowOf(link, true);
		const lines = task.copying === "only" ? [] : [lineOf(row)];
		// The line of a link without a snapshot names the copy itself.
		const isNamed = lines.length > 0 && !row.snapshot;
		if (!task.copy || isNamed || this.namedCopies.has(task.page)) return lines;
		this.namedCopies.add(task.page);
		return [...lines, `${lines.length > 0 ? "  copy " : ""}${copyLine(copyRowOf(task))}`];
	}

	private async introduce(plan: Plan): Promise<void> {
		const forecast = await forecastOf(this.engine, plan);
		sayOmitted(this.terminal, [plan]);
		for (const line of forecastLines(forecast)) this.terminal.say(line);
		for (const advice of adviceOn(forecast.services)) {
			if (!this.said.has(advice)) this.terminal.say(advice);
			this.said.add(advice);
		}
	}
}
