import { abortReason, onAbort, SECOND } from "../../common/time";
import type { PageRequest } from "../../providers/page-request";
import type { Engine } from "../../vault/engine";
import { clearUpAfterCrash } from "../../vault/journaled-edit";
import type { Plan, PlannedLink, Task, TaskState } from "../plan/plan";
import { NoteWriter, type WriterJob } from "../write/note-writer";
import { prepareSwaps } from "../write/swap-links";
import { prepareLinks } from "../write/write-links";
import { Refresher } from "./refresher";
import { isTakenAway, type RunState, storeNote, storeRun } from "./stored-run";
import { TaskRunner } from "./task-runner";

const CHECK_OWNER_EVERY = 15 * SECOND;

/** The one archiving flow: gets a plan's snapshots and writes them into the notes. It can be halted and resumed. */
export class Run {
	state: RunState = "stopped";
	/** Hears of links as they get their results. */
	onResults: (links: PlannedLink[]) => void = () => undefined;
	private readonly tasks: TaskRunner;
	private readonly writer: NoteWriter;
	private readonly refresher: Refresher;
	private readonly swapWriter: NoteWriter;
	/** Tasks that ended in an earlier piece, or while the run was halted and did not hold the lock on the stores. */
	private readonly settledMeanwhile: Task[];
	/** The work from the latest start to the next halt. The vault is locked for all of it. */
	private activeWork: Promise<RunState> | undefined;
	private isWorking = false;
	private readonly isRunning = (): boolean => this.state === "running";
	private fault: Error | undefined;

	constructor(
		private readonly engine: Engine,
		readonly plan: Plan,
	) {
		const onFault = (error: unknown): void => this.fail(error);
		this.settledMeanwhile = plan.tasks.filter(({ state }) => state === "failed");
		this.tasks = new TaskRunner(engine, plan, {
			onSettled: (task) => this.passToWriter(task),
			onQueued: ({ links }) => links.forEach((link) => this.writer.expectLate(link)),
			onFault,
		});
		const writerFor = (
			job: Pick<WriterJob, "linksIn" | "prepare">,
			announces: boolean,
		): NoteWriter =>
			new NoteWriter(engine, {
				...job,
				onWritten: async (notes, links) => {
					if (!this.isTakenAway) for (const note of notes) storeNote(engine, plan, note);
					await engine.stores.save();
					this.announce(announces ? links : []);
				},
				onFault,
			});
		this.writer = writerFor(
			{
				linksIn: ({ links }) => links.length,
				prepare: (note, links) => prepareLinks(engine, plan, note, links),
			},
			true,
		);
		this.swapWriter = writerFor(
			{
				linksIn: ({ older }) => older?.size ?? 0,
				prepare: (note, links) => prepareSwaps(engine, plan, note, links),
			},
			false,
		);
		this.refresher = new Refresher(engine, plan, {
			onSettled: ({ links }) => links.forEach((link) => this.swapWriter.add(link, true)),
			onFault,
		});
	}

	/** How many pages have needed a capture to be protected. */
	get neededCaptures(): number {
		return this.tasks.neededCaptures;
	}

	/** How many of the plan's refreshes have ended. */
	get refreshed(): number {
		return this.refresher.settled;
	}

	get counts(): Record<TaskState, number> {
		return this.tasks.counts;
	}

	get linkCounts(): { settled: number; total: number } {
		return this.tasks.linkCounts;
	}

	get isOver(): boolean {
		return this.state === "finished" || this.state === "cancelled";
	}

	/** Whether the run was taken over or ended elsewhere, so that nothing is left to do here. */
	get isTakenAway(): boolean {
		return !this.isOver && isTakenAway(this.engine, this.plan);
	}

	/** Works until all is done or something halts it, and says which. Call it again to go on. */
	async proceed(): Promise<RunState> {
		if (this.state === "running" && this.activeWork) return this.activeWork;
		if (this.activeWork) await this.activeWork.catch(() => undefined);
		if (this.isOver || this.engine.closing.aborted) return this.state;
		if (this.activeWork) return this.activeWork;
		this.setState("running");
		return (this.activeWork = this.engine.stores
			.holding((lost) => this.work(lost))
			.catch((error: unknown) => {
				this.interrupt("stopped");
				throw error;
			})
			.finally(() => {
				this.activeWork = undefined;
				this.engine.changed();
			}));
	}

	/** Resolves once what was found so far is in the notes and the rest is stored or dropped. */
	async halt(state: "paused" | "stopped" | "cancelled"): Promise<void> {
		if (this.isOver) return;
		this.interrupt(state);
		await this.activeWork?.catch(() => undefined);
		if (state !== "stopped")
			await this.engine.stores.holding(() => storeRun(this.engine, this.plan, this.state));
	}

	/** Leaves one page out of this run. */
	drop(task: Task): void {
		this.tasks.drop(task, { status: "dropped", reason: "skipped by you" });
		this.refresher.drop(task);
	}

	private async work(lost: AbortSignal): Promise<RunState> {
		const { stores, closing } = this.engine;
		const listeners = [
			onAbort(lost, () => this.fail(abortReason(lost))),
			onAbort(closing, () => this.interrupt("stopped")),
			this.watchOwner(),
		];
		if (closing.aborted) this.interrupt("stopped");
		try {
			storeRun(this.engine, this.plan, this.state);
			this.stopIfTakenAway();
			await stores.flush();
			this.isWorking = true;
			for (const task of this.settledMeanwhile.splice(0)) this.passToWriter(task);
			await this.tasks.runOpen(this.isRunning, (halts) => this.refresh(halts));
			this.isWorking = false;
			const mayWrite = !closing.aborted && !lost.aborted && !this.isTakenAway;
			for (const writer of [this.writer, this.swapWriter])
				await (mayWrite ? writer.flush(this.isRunning) : writer.abandon());
			if (mayWrite) await clearUpAfterCrash(this.engine);
			if (this.isTakenAway) {
				storeRun(this.engine, this.plan, this.state);
				await stores.flush();
			}
			this.throwFault();
			const isWorkLeft = this.counts.waiting > 0 || this.refreshed < this.plan.refreshes.length;
			if (this.state === "running") this.setState(isWorkLeft ? "offline" : "finished");
			storeRun(this.engine, this.plan, this.state);
			return this.state;
		} finally {
			for (const stopListening of listeners) stopListening();
		}
	}

	/** A link is swapped only after it has been written. */
	private async refresh(halts: PageRequest["halts"]): Promise<void> {
		if (this.refreshed === this.plan.refreshes.length) return;
		await this.writer.flush(this.isRunning);
		if (this.state === "running") await this.refresher.runOpen(halts);
	}

	/** Looks now and then at what sync has brought. Returns what ends that. */
	private watchOwner(): () => void {
		const { stores, ports } = this.engine;
		let cancel: (() => void) | undefined;
		const look = async (): Promise<void> => {
			// A file that sync is just replacing can be read the next time.
			await stores.runs.file.load().catch(() => undefined);
			if (!cancel) return;
			this.stopIfTakenAway();
			lookLater();
		};
		const lookLater = (): void => {
			cancel = ports.clock.after(CHECK_OWNER_EVERY, () => void look());
		};
		if (stores.runs.hasOwners) lookLater();
		return () => {
			cancel?.();
			cancel = undefined;
		};
	}

	private stopIfTakenAway(): void {
		if (this.isTakenAway)
			this.fail(
				new Error(
					`"${this.plan.spec.title}" was taken over or ended elsewhere, so it has stopped here.`,
				),
			);
	}

	private passToWriter(task: Task): void {
		if (!this.isWorking) return void this.settledMeanwhile.push(task);
		this.announce(task.links.filter(({ result }) => result));
		if (task.outcome?.refreshFrom) this.refresher.add(task);
		for (const link of task.links) this.writer.add(link, !link.result);
	}

	private interrupt(state: RunState): void {
		if (!this.isOver) this.setState(state);
		this.tasks.interrupt();
		this.refresher.interrupt();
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
