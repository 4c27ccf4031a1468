import { abortReason, onAbort } from "../network/time";
import type { Engine } from "./engine";
import { NoteWriter } from "./note-writer";
import type { Plan, PlannedLink, Task, TaskState } from "./plan";
import { type RunState, storeRun } from "./stored-run";
import { TaskRunner } from "./task-runner";

/** The one archiving flow: gets a plan's snapshots and lands them. It can be halted and taken up again. */
export class Run {
	state: RunState = "stopped";
	/** Hears of links as they get their results. */
	onResults: (links: PlannedLink[]) => void = () => undefined;
	private readonly tasks: TaskRunner;
	private readonly writer: NoteWriter;
	/** Settled while halted, when the stores are not ours to write. */
	private readonly settledMeanwhile: Task[] = [];
	/** One stretch of work, for which the vault is held. */
	private stint: Promise<RunState> | undefined;
	private isWorking = false;
	private fault: Error | undefined;

	constructor(
		private readonly engine: Engine,
		readonly plan: Plan,
	) {
		const onFault = (error: unknown): void => this.fail(error);
		this.tasks = new TaskRunner(engine, plan, { onSettled: (task) => this.land(task), onFault });
		this.writer = new NoteWriter(engine, plan, {
			onWritten: (links) => this.announce(links),
			onFault,
		});
	}

	get counts(): Record<TaskState, number> {
		return this.tasks.counts;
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
		this.tasks.drop(task, { status: "dropped", reason: "skipped by you" });
	}

	private async work(lost: AbortSignal): Promise<RunState> {
		const { stores, closing } = this.engine;
		const listeners = [
			onAbort(lost, () => this.fail(abortReason(lost))),
			onAbort(closing, () => this.interrupt("stopped")),
		];
		if (closing.aborted) this.interrupt("stopped");
		try {
			storeRun(this.engine, this.plan, this.state);
			await stores.save();
			this.isWorking = true;
			for (const task of this.settledMeanwhile.splice(0)) this.land(task);
			await this.tasks.runOpen(() => this.state === "running");
			this.isWorking = false;
			await (closing.aborted || lost.aborted ? this.writer.abandon() : this.writer.flush());
			this.throwFault();
			if (this.state === "running") this.setState(this.counts.waiting > 0 ? "offline" : "finished");
			storeRun(this.engine, this.plan, this.state);
			return this.state;
		} finally {
			for (const stopListening of listeners) stopListening();
		}
	}

	private land(task: Task): void {
		if (!this.isWorking) return void this.settledMeanwhile.push(task);
		this.announce(task.links.filter(({ result }) => result));
		for (const link of task.links) this.writer.add(link);
	}

	private interrupt(state: RunState): void {
		if (!this.isOver) this.setState(state);
		this.tasks.interrupt();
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

	private announce(links: PlannedLink[]): void {
		if (links.length > 0) this.onResults(links);
		this.engine.changed();
	}

	private setState(state: RunState): void {
		this.state = state;
		this.engine.changed();
	}
}
