import type { Plan } from "../archiving/plan/plan";
import { planInScope } from "../archiving/plan/plan-in-scope";
import {
	loadStoredRuns,
	runsOfOtherDevices,
	takeRun,
	unfinishedRuns,
} from "../archiving/run/resume";
import { Run } from "../archiving/run/run";
import { onAbort, SECOND } from "../common/time";
import type { Settings } from "../profiles/settings";
import type { Engine } from "../vault/engine";
import { launch, tell } from "./notices";
import { RenameFollower } from "./rename-follower";
import { ResumeGuard } from "./resume-guard";

const RECONNECT_EVERY = 30 * SECOND;
/** Keeps "going on in 3 min" true while nothing else changes. */
const TICK = 15 * SECOND;

/** The runs of this window: those under way, and the last that ended. */
export class RunManager {
	/** Newest first. */
	all: Run[] = [];
	/** Until this is set, a run that an earlier start left may be about to go on. */
	hasLookedForUnfinished = false;
	private readonly endings = new Map<Run, () => unknown>();
	private readonly timers = new Map<Run, () => void>();
	private readonly renames: RenameFollower;
	private readonly guard: ResumeGuard;
	/** The ids of the runs that an earlier start left. */
	private readonly restored = new Set<string>();

	constructor(
		private readonly engine: Engine,
		/** Hears of each run that has finished or was cancelled. */
		private readonly onEnded: (run: Run) => void,
	) {
		this.renames = new RenameFollower(engine);
		this.guard = new ResumeGuard(engine.local, engine.ports.clock);
		engine.onChange(() => this.forgetTakenAway());
		onAbort(engine.closing, () => {
			this.noteQuit();
			for (const cancel of this.timers.values()) cancel();
		});
	}

	get active(): Run[] {
		return this.all.filter((run) => !run.isOver);
	}

	activeNamed(title: string): Run | undefined {
		return this.active.find(({ plan }) => plan.spec.title === title);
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
		const { id } = run.plan.spec;
		if (this.restored.has(id)) this.guard.watch(id);
		this.tick(run);
		launch(async () => {
			const state = await run.proceed().finally(() => {
				this.setTimer(run);
				this.guard.clear(id);
			});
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

	/** Takes up what an earlier start on this device left, and says so. */
	resumeUnfinished(settings: () => Settings): Promise<void> {
		return this.restoreAll(settings).finally(() => (this.hasLookedForUnfinished = true));
	}

	/** Goes on here with another device's run. */
	async takeOver(id: string, settings: () => Settings): Promise<void> {
		await takeRun(this.engine, id);
		await this.resumeUnfinished(settings);
	}

	/** The app is ending in good order, so no run has crashed it. */
	noteQuit(): void {
		this.guard.clearWatched();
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
			for (const task of [...run.plan.tasks, ...run.plan.refreshes])
				if (task.links.some((link) => link.url === url)) run.drop(task);
	}

	private async restoreAll(settings: () => Settings): Promise<void> {
		const { engine } = this;
		const isNew = (id: string): boolean => !this.all.some(({ plan }) => plan.spec.id === id);
		const stored = await loadStoredRuns(engine);
		const foreign = new Set(runsOfOtherDevices(engine).map(({ id }) => id));
		if (!stored.some(({ spec: { id } }) => isNew(id) && !foreign.has(id))) return;
		await engine.withLock(async () => {
			for (const { spec, targets } of unfinishedRuns(engine, settings)) {
				const hasDied = this.guard.diedAtLastResume(spec.id);
				const paused = hasDied || spec.paused;
				const plan = isNew(spec.id) && (await planInScope(engine, { ...spec, paused }, targets));
				if (plan && isNew(spec.id)) await this.restore(plan, hasDied);
			}
		});
	}

	private async restore(plan: Plan, hasDied: boolean): Promise<void> {
		const { id, title, quiet, paused } = plan.spec;
		this.restored.add(id);
		const run = this.start(plan);
		if (hasDied) {
			await run.halt("paused");
			this.guard.clear(id);
			tell(
				`"${title}" is paused, because Obsidian closed unexpectedly the last time it was resumed. Resume or cancel it in the Everlink panel.`,
			);
		} else if (!quiet) {
			tell(
				paused
					? `"${title}" is paused. Resume it in the Everlink panel.`
					: `Going on with "${title}".`,
			);
		}
	}

	/** A run that is still working stops by itself first. */
	private forgetTakenAway(): void {
		const gone = this.all.filter((run) => run.state !== "running" && run.isTakenAway);
		if (gone.length === 0) return;
		this.all = this.all.filter((run) => !gone.includes(run));
		for (const run of gone) {
			this.setTimer(run);
			this.endings.delete(run);
		}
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
