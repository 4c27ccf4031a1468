import type { Plan } from "../archiving/plan/plan";
import { planInScope } from "../archiving/plan/plan-in-scope";
import { loadStoredRuns, unfinishedRuns } from "../archiving/run/resume";
import { Run } from "../archiving/run/run";
import { onAbort, SECOND } from "../common/time";
import type { Settings } from "../profiles/settings";
import type { Engine } from "../vault/engine";
import { launch } from "./notices";
import { RenameFollower } from "./rename-follower";

const RECONNECT_EVERY = 30 * SECOND;
/** Keeps "going on in 3 min" true while nothing else changes. */
const TICK = 15 * SECOND;

/** The runs of this window: those under way, and the last that ended. */
export class RunManager {
	/** Newest first. */
	all: Run[] = [];
	private readonly endings = new Map<Run, () => unknown>();
	private readonly timers = new Map<Run, () => void>();
	private readonly renames: RenameFollower;

	constructor(
		private readonly engine: Engine,
		/** Hears of each run that has finished or was cancelled. */
		private readonly onEnded: (run: Run) => void,
	) {
		this.renames = new RenameFollower(engine);
		onAbort(engine.closing, () => {
			for (const cancel of this.timers.values()) cancel();
		});
	}

	get active(): Run[] {
		return this.all.filter((run) => !run.isOver);
	}

	/** `afterwards` runs when the run has ended, unless Obsidian is closed before that. */
	start(plan: Plan, afterwards?: () => unknown): Run {
		const run = new Run(this.engine, plan);
		// An automatic run leaves the results of the user's last one in view.
		const isKept = (other: Run): boolean =>
			!other.isOver || (plan.spec.quiet === true && !other.plan.spec.quiet);
		this.all = [run, ...this.all.filter(isKept)];
		this.endings.set(run, afterwards ?? (() => undefined));
		if (plan.spec.paused) run.state = "paused";
		else this.resume(run);
		this.engine.changed();
		return run;
	}

	resume(run: Run): void {
		if (run.state === "running") return;
		this.tick(run);
		launch(async () => {
			const state = await run.proceed().finally(() => this.setTimer(run));
			if (state === "offline") this.setTimer(run, RECONNECT_EVERY, () => this.resume(run));
			if (state === "finished") await this.end(run);
		});
	}

	async halt(run: Run, state: "paused" | "cancelled"): Promise<void> {
		this.setTimer(run);
		await run.halt(state);
		if (run.isOver) await this.end(run);
	}

	reconnect(): void {
		for (const run of this.active) if (run.state === "offline") this.resume(run);
	}

	/** Takes up what an earlier start, or the CLI, left. Resolves with the runs that it started. */
	async resumeUnfinished(settings: () => Settings): Promise<Run[]> {
		const { engine } = this;
		const isNew = (id: string): boolean => !this.all.some(({ plan }) => plan.spec.id === id);
		if (!(await loadStoredRuns(engine)).some(({ spec }) => isNew(spec.id))) return [];
		return engine.withLock(async () => {
			const started: Run[] = [];
			for (const { spec, targets } of unfinishedRuns(engine, settings)) {
				const plan = isNew(spec.id) && (await planInScope(engine, spec, targets));
				if (plan && isNew(spec.id)) started.push(this.start(plan));
			}
			return started;
		});
	}

	noteRenamed(from: string, to: string): void {
		this.renames.renamed(
			from,
			to,
			this.all.map(({ plan }) => plan),
		);
	}

	/** Takes a URL out of the runs under way, which keep the profile that they started with. */
	drop(url: string): void {
		for (const run of this.active)
			for (const task of run.plan.tasks)
				if (task.links.some((link) => link.url === url)) run.drop(task);
	}

	private async end(run: Run): Promise<void> {
		const afterwards = this.endings.get(run);
		if (!this.endings.delete(run)) return;
		this.onEnded(run);
		await afterwards?.();
	}

	private tick(run: Run): void {
		this.engine.changed();
		this.setTimer(run, TICK, () => this.tick(run));
	}

	/** Each run has at most one timer. Without a callback, this only clears it. */
	private setTimer(run: Run, delay = 0, callback?: () => void): void {
		this.timers.get(run)?.();
		this.timers.delete(run);
		if (callback && !this.engine.closing.aborted)
			this.timers.set(run, this.engine.ports.clock.after(delay, callback));
	}
}
