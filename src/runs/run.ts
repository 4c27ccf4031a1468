import { RANK } from "../network/call";
import type { ServiceError } from "../network/service-error";
import { abortReason, breather, onAbort, SECOND } from "../network/time";
import { providerIdOf } from "../profiles/chains";
import type { Errand } from "../providers/errand";
import type { Outcome } from "../providers/wish";
import type { Engine } from "./engine";
import { NoteWriter } from "./note-writer";
import type { Plan, PlannedLink, Task, TaskState } from "./plan";
import { concludeLink, isLost, reasonOf } from "./results";
import { type RunState, storeRun } from "./stored-run";

/** One shared error, since a run may abort fifty thousand tasks at once. */
const INTERRUPTED = new Error("The run was interrupted.");

/** The one archiving flow: takes each page of a plan through its chain and lands the results. */
export class Run {
	state: RunState = "stopped";
	/** How many tasks are in each state. */
	readonly counts: Record<TaskState, number> = {
		waiting: 0,
		looking: 0,
		queued: 0,
		capturing: 0,
		done: 0,
		failed: 0,
		dropped: 0,
	};
	/** Hears of links as they get their results. */
	onResults: (links: PlannedLink[]) => void = () => undefined;
	private readonly writer: NoteWriter;
	private readonly underWay = new Map<Task, AbortController>();
	/** Dropped while halted, when the stores are not ours to write. */
	private readonly droppedMeanwhile: PlannedLink[] = [];
	private stint: Promise<RunState> | undefined;
	private fault: Error | undefined;

	constructor(
		private readonly engine: Engine,
		readonly plan: Plan,
	) {
		this.counts.waiting = plan.tasks.length;
		this.writer = new NoteWriter(engine, plan, {
			onWritten: (links) => this.announce(links),
			onFault: (error) => this.fail(error),
		});
	}

	get isOver(): boolean {
		return this.state === "finished" || this.state === "cancelled";
	}

	/** Works until all is done or something halts it, and says which. Call it again to go on. */
	async proceed(): Promise<RunState> {
		if (this.state === "running" && this.stint) return this.stint;
		if (this.stint) await this.stint.catch(() => undefined);
		if (this.isOver || this.engine.closing.aborted) return this.state;
		if (this.stint) return this.stint;
		this.setState("running");
		return (this.stint = this.engine.stores
			.holding((lost) => this.work(lost))
			.catch((error: unknown) => {
				this.interrupt("stopped");
				throw error;
			})
			.finally(() => {
				this.stint = undefined;
				this.engine.changed();
			}));
	}

	/** Resolves once what was found so far is in the notes and the rest is stored or dropped. */
	async halt(state: "paused" | "stopped" | "cancelled"): Promise<void> {
		if (this.isOver) return;
		this.interrupt(state);
		await this.stint?.catch(() => undefined);
		if (state !== "stopped")
			await this.engine.stores.holding(() => storeRun(this.engine, this.plan, this.state));
	}

	/** Leaves one page out of this run. */
	drop(task: Task): void {
		if (task.outcome ?? task.state === "dropped") return;
		this.underWay.get(task)?.abort(INTERRUPTED);
		this.mark(task, "dropped", "Skipped by you");
		for (const link of task.links) concludeLink(this.engine, link, { status: "dropped" });
		if (this.state === "running") for (const link of task.links) this.writer.add(link);
		else this.droppedMeanwhile.push(...task.links);
	}

	private async work(lost: AbortSignal): Promise<RunState> {
		const { stores, ports, closing } = this.engine;
		const listeners = [
			onAbort(lost, () => this.fail(abortReason(lost))),
			onAbort(closing, () => this.interrupt("stopped")),
		];
		if (closing.aborted) this.interrupt("stopped");
		try {
			storeRun(this.engine, this.plan, this.state);
			await stores.save();
			for (const link of this.droppedMeanwhile.splice(0)) this.writer.add(link);
			const halts = new Map<string, ServiceError>();
			const breathe = breather(ports.clock);
			const working: Promise<void>[] = [];
			for (const task of this.openTasks()) {
				await breathe();
				if (this.state !== "running") break;
				if (task.state === "waiting") working.push(this.settle(task, halts));
			}
			await Promise.all(working);
			await (closing.aborted || lost.aborted ? this.writer.abandon() : this.writer.flush());
			this.throwFault();
			if (this.state === "running") this.setState(this.counts.waiting > 0 ? "offline" : "finished");
			storeRun(this.engine, this.plan, this.state);
			return this.state;
		} finally {
			for (const stopListening of listeners) stopListening();
		}
	}

	/** Captures that are running already come first, since they hold the archive's slots. */
	private openTasks(): Task[] {
		const { memory } = this.engine.stores;
		const isPending = ({ chain, page }: Task): number =>
			Number(chain.some((member) => memory.pending(providerIdOf(member), page)));
		const open = this.plan.tasks.filter(({ state }) => state === "waiting");
		return [...open.filter(isPending), ...open.filter((task) => !isPending(task))];
	}

	private async settle(task: Task, halts: Errand["halts"]): Promise<void> {
		const { profile, urgent } = this.plan.order;
		const controller = new AbortController();
		const { signal } = controller;
		const report: Errand["report"] = (state, detail) => {
			if (!signal.aborted) this.mark(task, state, detail);
		};
		const call = {
			signal,
			rank: urgent ? RANK.urgent : RANK.normal,
			attempts: profile.attempts,
			pause: profile.pauseSeconds * SECOND,
			onRetry: (reason: string) =>
				report(task.state === "looking" ? "looking" : "queued", `${reason} Trying again.`),
		};
		this.underWay.set(task, controller);
		try {
			const outcome = await this.engine.chain.resolve(task.chain, task.wish, {
				page: task.page,
				profile,
				call,
				halts,
				report,
			});
			if (task.state !== "dropped") this.conclude(task, outcome);
		} catch (error) {
			if (error !== INTERRUPTED) this.fail(error);
			if (task.state !== "dropped") this.mark(task, "waiting", "");
		} finally {
			this.underWay.delete(task);
		}
	}

	private conclude(task: Task, outcome: Outcome): void {
		const { found, isOffline } = outcome;
		const reason =
			found && found.origin !== "fallback" ? "" : reasonOf(outcome, this.engine.providers);
		if (isOffline) return this.mark(task, "waiting", reason);
		task.outcome = { ...outcome, time: this.engine.ports.clock.now() };
		const isOfUse =
			found &&
			(found.origin !== "fallback" || task.links.some(({ action }) => action !== "replace"));
		this.mark(task, isOfUse ? "done" : "failed", reason);
		const withoutEdit = task.links.filter(({ action }) => !found || action === "record");
		for (const link of withoutEdit) {
			concludeLink(this.engine, link, {
				status: found ? "recorded" : isLost(task) ? "lost" : "failed",
				snapshot: found?.snapshot,
			});
		}
		for (const link of task.links) this.writer.add(link);
		this.announce(withoutEdit);
	}

	private interrupt(state: RunState): void {
		if (!this.isOver) this.setState(state);
		for (const controller of this.underWay.values()) controller.abort(INTERRUPTED);
	}

	private fail(error: unknown): void {
		this.fault ??= error instanceof Error ? error : new Error(String(error));
		this.interrupt("stopped");
	}

	private throwFault(): void {
		const { fault } = this;
		this.fault = undefined;
		if (fault) throw fault;
	}

	private mark(task: Task, state: TaskState, detail: string): void {
		this.counts[task.state]--;
		this.counts[state]++;
		task.state = state;
		task.detail = detail;
		this.engine.changed();
	}

	private announce(links: PlannedLink[]): void {
		if (links.length > 0) this.onResults(links);
		this.engine.changed();
	}

	private setState(state: RunState): void {
		this.state = state;
		this.engine.changed();
	}
}
