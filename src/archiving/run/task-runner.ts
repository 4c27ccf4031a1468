import type { Outcome, ResumePoint } from "../../chain/outcome";
import { shuffled } from "../../common/shuffle";
import { createYielder } from "../../common/time";
import { Backlog } from "../../network/backlog";
import { RANK } from "../../network/call";
import { providerIdOf } from "../../profiles/chains";
import type { PageRequest } from "../../providers/page-request";
import type { Engine } from "../../vault/engine";
import { CaptureOrder, isWide, takesOlder } from "../plan/order-of-need";
import type { LinkResult, Plan, Task, TaskState } from "../plan/plan";
import { copyPathOf, copyResultOf } from "../write/copy-results";
import { concludeLink, isLost, reasonOf } from "../write/results";
import { NoLongerWanted, stillWantedTest } from "./still-wanted";
import { TaskCopier } from "./task-copier";
import { interruption, pageRequestOf } from "./task-request";

const ENDED = new Set<TaskState>(["done", "failed", "dropped"]);

interface Events {
	/** The task has ended. Those of its links that need no edit have their results. */
	onSettled(task: Task): void;
	/** In a wide run, the task has begun to wait for a capture. */
	onQueued(task: Task): void;
	onFault(error: unknown): void;
}

/** What the tasks share from one start of the run to its next halt. */
interface SharedState {
	halts: PageRequest["halts"];
	backlog: Backlog;
	order: CaptureOrder;
	signal: AbortSignal;
}

/** Takes a plan's tasks through their chains, all at once. The lanes and their backlog do the waiting. */
export class TaskRunner {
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
	/** How many links the tasks have in all, and how many those have that have ended. */
	readonly linkCounts = { settled: 0, total: 0 };
	/** How many tasks have needed a capture so far. */
	neededCaptures = 0;
	private readonly isWide: boolean;
	private readonly underWay = new Map<Task, AbortController>();
	private stopper = new AbortController();
	private readonly isStillWanted: (task: Task) => Promise<boolean>;
	private readonly copier: TaskCopier;

	constructor(
		private readonly engine: Engine,
		private readonly plan: Plan,
		private readonly events: Events,
	) {
		for (const { state, links } of plan.tasks) {
			this.counts[state]++;
			this.linkCounts.total += links.length;
			if (ENDED.has(state)) this.linkCounts.settled += links.length;
		}
		this.isWide = isWide(plan.spec, plan.notes.length, plan.tasks.length);
		this.isStillWanted = stillWantedTest(engine, plan);
		this.copier = new TaskCopier(engine, plan.spec, (error) => events.onFault(error));
	}

	/**
	 * Resolves when every open task has ended, is waiting for a connection, or was interrupted.
	 * `useSpareCaptures` is called once no task waits for its first capture, and is awaited too.
	 */
	async runOpen(
		mayGoOn: () => boolean,
		useSpareCaptures: (halts: PageRequest["halts"]) => Promise<void>,
	): Promise<void> {
		const { clock } = this.engine.ports;
		const { signal } = (this.stopper = new AbortController());
		const backlog = new Backlog(clock, { signal, rank: RANK.normal, attempts: 1 });
		const order = new CaptureOrder(this.isWide);
		const shared: SharedState = { halts: new Map(), backlog, order, signal };
		const yieldIfDue = createYielder(clock);
		const working: Promise<void>[] = [];
		for (const task of this.openTasks()) {
			await yieldIfDue();
			if (!mayGoOn()) break;
			if (task.state !== "waiting") continue;
			if (task.copying === "only") {
				working.push(this.settleCopy(task));
				continue;
			}
			// A capture may be hours away. A dead page's copy is made from the snapshot, so that one waits.
			if (task.copying === "also" && task.criteria.notAfter === undefined)
				working.push(this.copier.copy(task));
			order.add(task);
			working.push(this.settle(task, shared));
		}
		await order.close();
		if (mayGoOn()) await useSpareCaptures(shared.halts);
		await Promise.all(working);
	}

	interrupt(): void {
		this.stopper.abort(interruption());
		this.copier.interrupt();
		for (const controller of this.underWay.values()) controller.abort(interruption());
	}

	drop(task: Task, result: LinkResult & { reason: string }): void {
		if (ENDED.has(task.state)) return;
		this.copier.drop(task);
		this.underWay.get(task)?.abort(interruption());
		this.mark(task, "dropped", "");
		for (const link of task.links) concludeLink(this.engine, link, result);
		this.events.onSettled(task);
	}

	/**
	 * Captures that are running already come first, since they hold the archive's slots. In a wide
	 * run, the pages with the most links come next, since each of those protects the most.
	 * A later piece of a run draws lots, since pages that outlast a piece would otherwise lead every one.
	 */
	private openTasks(): Task[] {
		const { snapshots } = this.engine.stores;
		const isPending = ({ chain, page }: Task): boolean =>
			chain.some((member) => snapshots.pending(providerIdOf(member), page));
		let open = this.plan.tasks.filter(({ state }) => state === "waiting");
		if (this.plan.isContinued) open = shuffled(open, ({ links }) => links.length);
		else if (this.isWide) open.sort((a, b) => b.links.length - a.links.length);
		return [...open.filter(isPending), ...open.filter((task) => !isPending(task))];
	}

	private async settle(task: Task, shared: SharedState): Promise<void> {
		let resumePoint = await this.walk(task, shared);
		while (resumePoint) {
			if (task.state === "queued") await shared.order.turnOf(task);
			await shared.backlog.roomIn(resumePoint.lane);
			if (task.state === "dropped") break;
			if (shared.signal.aborted) {
				this.mark(task, "waiting", "");
				break;
			}
			resumePoint = await this.walk(task, shared, resumePoint);
		}
		shared.order.pass(task);
	}

	private async settleCopy(task: Task): Promise<void> {
		await this.copier.copy(task, this.copyReportFor(task));
		if (task.state === "dropped") return;
		const { copy } = task;
		if (!copy || copy.status === "offline") return this.mark(task, "waiting", copy?.reason ?? "");
		const result = copyResultOf(task);
		this.mark(task, result.status === "failed" ? "failed" : "done", result.reason ?? "");
		for (const link of task.links) concludeLink(this.engine, link, result);
		this.events.onSettled(task);
	}

	private copyReportFor(task: Task): (detail: string) => void {
		return (detail) => {
			if (!ENDED.has(task.state)) this.mark(task, "looking", detail);
		};
	}

	/** Gets the copy that the outcome calls for. Resolves with false if the task has to wait for it. */
	private async addCopy(task: Task, outcome: Outcome, shared: SharedState): Promise<boolean> {
		await this.copier.useExisting(task, outcome);
		if (!this.copier.isNeeded(task, outcome)) return true;
		shared.order.pass(task);
		if (!shared.signal.aborted && task.state !== "dropped")
			await this.copier.copy(task, this.copyReportFor(task), outcome.found?.snapshot);
		const { copy } = task;
		if (copy && copy.status !== "offline") return true;
		if (task.state !== "dropped") this.mark(task, "waiting", copy?.reason ?? "");
		return false;
	}

	/** Takes a task to its end, or as far as a crowded lane. */
	private async walk(
		task: Task,
		shared: SharedState,
		from?: ResumePoint,
	): Promise<ResumePoint | undefined> {
		const controller = new AbortController();
		this.underWay.set(task, controller);
		try {
			const pageRequest = this.pageRequestFor(task, shared, controller.signal);
			const criteria = this.copier.standsIn
				? { ...task.criteria, isTodayOnly: true }
				: task.criteria;
			const outcome = await this.engine.chain.resolve(task.chain, criteria, pageRequest, from);
			if (outcome.resumePoint) return outcome.resumePoint;
			const isReady = !this.copier.isInUse || (await this.addCopy(task, outcome, shared));
			if (isReady && task.state !== "dropped") this.conclude(task, outcome);
		} catch (error) {
			if (error instanceof NoLongerWanted)
				this.drop(task, { status: "gone", reason: "its note no longer asks for it" });
			else if (error !== interruption()) this.events.onFault(error);
			if (task.state !== "dropped") this.mark(task, "waiting", "");
		} finally {
			this.underWay.delete(task);
		}
		return undefined;
	}

	private pageRequestFor(
		task: Task,
		{ halts, backlog, order }: SharedState,
		signal: AbortSignal,
	): PageRequest {
		const { spec } = this.plan;
		const report: PageRequest["report"] = (state, detail) => {
			if (signal.aborted) return;
			if (state !== "looking" && (task.state === "looking" || task.state === "waiting"))
				this.noteNeedsCapture(task);
			this.mark(task, state, detail);
			// A capture under another spelling comes before the look-up, which may yet give a page to refresh.
			if (state === "capturing" && !task.uncleaned) order.pass(task);
		};
		const beforeSubmit = async (): Promise<void> => {
			if (!(await this.isStillWanted(task))) throw new NoLongerWanted();
		};
		const request = pageRequestOf(spec, task, { signal, halts, report, beforeSubmit });
		// An urgent task goes to the front of a lane, however many wait there.
		request.isCrowded = (lane, stage) =>
			!spec.urgent && (backlog.isCrowded(lane) || (stage === "capture" && order.isHeldBack(task)));
		request.takesOlder = this.isWide && takesOlder(task);
		return request;
	}

	private noteNeedsCapture(task: Task): void {
		if (task.needsCapture) return;
		task.needsCapture = true;
		this.neededCaptures++;
		if (this.isWide) this.events.onQueued(task);
	}

	private conclude(task: Task, outcome: Outcome): void {
		const { found, isOffline, refreshFrom } = outcome;
		const reason =
			found && (found.origin !== "fallback" || refreshFrom)
				? ""
				: reasonOf(outcome, this.engine.providers);
		const isCopied = !found && copyPathOf(task) !== undefined;
		if (isOffline && !isCopied) return this.mark(task, "waiting", reason);
		task.outcome = { ...outcome, time: this.engine.ports.clock.now() };
		const isOfUse =
			(found !== undefined && found.origin !== "fallback") ||
			((found !== undefined || isCopied) && task.links.some(({ action }) => action !== "replace"));
		this.mark(task, isOfUse ? "done" : "failed", reason);
		const status = found ? "recorded" : isLost(task) ? "lost" : "failed";
		for (const link of task.links) {
			if (isCopied && link.action !== "replace") {
				if (link.action === "record") concludeLink(this.engine, link, { status: "recorded" });
			} else if (!found || link.action === "record")
				concludeLink(this.engine, link, { status, snapshot: found?.snapshot });
		}
		this.events.onSettled(task);
	}

	private mark(task: Task, state: TaskState, detail: string): void {
		this.counts[task.state]--;
		this.counts[state]++;
		if (ENDED.has(state) && !ENDED.has(task.state)) this.linkCounts.settled += task.links.length;
		task.state = state;
		task.detail = detail;
		this.engine.changed();
	}
}
