import type { Outcome, ResumePoint } from "../../chain/outcome";
import { createYielder, SECOND } from "../../common/time";
import { Backlog } from "../../network/backlog";
import { RANK } from "../../network/call";
import { providerIdOf } from "../../profiles/chains";
import type { PageRequest } from "../../providers/page-request";
import type { Engine } from "../../vault/engine";
import type { LinkResult, Plan, Task, TaskState } from "../plan/plan";
import { concludeLink, isLost, reasonOf } from "../write/results";
import { NoLongerWanted, stillWantedTest } from "./still-wanted";

/** One shared error, since a run may abort fifty thousand tasks at once. */
const INTERRUPTED = new Error("The run was interrupted.");

interface Events {
	/** The task has ended. Those of its links that need no edit have their results. */
	onSettled(task: Task): void;
	onFault(error: unknown): void;
}

/** What the tasks share from one start of the run to its next halt. */
interface SharedState {
	halts: PageRequest["halts"];
	backlog: Backlog;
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
	private readonly underWay = new Map<Task, AbortController>();
	private stopper = new AbortController();
	private readonly isStillWanted: (task: Task) => Promise<boolean>;

	constructor(
		private readonly engine: Engine,
		private readonly plan: Plan,
		private readonly events: Events,
	) {
		this.counts.waiting = plan.tasks.length;
		this.isStillWanted = stillWantedTest(engine, plan);
	}

	/** Resolves when every open task has ended, is waiting for a connection, or was interrupted. */
	async runOpen(mayGoOn: () => boolean): Promise<void> {
		const { clock } = this.engine.ports;
		const { signal } = (this.stopper = new AbortController());
		const backlog = new Backlog(clock, { signal, rank: RANK.normal, attempts: 1 });
		const shared: SharedState = { halts: new Map(), backlog, signal };
		const yieldIfDue = createYielder(clock);
		const working: Promise<void>[] = [];
		for (const task of this.openTasks()) {
			await yieldIfDue();
			if (!mayGoOn()) break;
			if (task.state === "waiting") working.push(this.settle(task, shared));
		}
		await Promise.all(working);
	}

	interrupt(): void {
		this.stopper.abort(INTERRUPTED);
		for (const controller of this.underWay.values()) controller.abort(INTERRUPTED);
	}

	drop(task: Task, result: LinkResult & { reason: string }): void {
		if (task.outcome ?? task.state === "dropped") return;
		this.underWay.get(task)?.abort(INTERRUPTED);
		this.mark(task, "dropped", "");
		for (const link of task.links) concludeLink(this.engine, link, result);
		this.events.onSettled(task);
	}

	/** Captures that are running already come first, since they hold the archive's slots. */
	private openTasks(): Task[] {
		const { snapshots } = this.engine.stores;
		const isPending = ({ chain, page }: Task): boolean =>
			chain.some((member) => snapshots.pending(providerIdOf(member), page));
		const open = this.plan.tasks.filter(({ state }) => state === "waiting");
		return [...open.filter(isPending), ...open.filter((task) => !isPending(task))];
	}

	private async settle(task: Task, shared: SharedState): Promise<void> {
		let resumePoint = await this.walk(task, shared);
		while (resumePoint) {
			await shared.backlog.roomIn(resumePoint.lane);
			if (task.state === "dropped") return;
			if (shared.signal.aborted) return this.mark(task, "waiting", "");
			resumePoint = await this.walk(task, shared, resumePoint);
		}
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
			const outcome = await this.engine.chain.resolve(task.chain, task.criteria, pageRequest, from);
			if (outcome.resumePoint) return outcome.resumePoint;
			if (task.state !== "dropped") this.conclude(task, outcome);
		} catch (error) {
			if (error instanceof NoLongerWanted)
				this.drop(task, { status: "gone", reason: "its note no longer asks for it" });
			else if (error !== INTERRUPTED) this.events.onFault(error);
			if (task.state !== "dropped") this.mark(task, "waiting", "");
		} finally {
			this.underWay.delete(task);
		}
		return undefined;
	}

	private pageRequestFor(
		task: Task,
		{ halts, backlog }: SharedState,
		signal: AbortSignal,
	): PageRequest {
		const { profile, urgent } = this.plan.spec;
		const report: PageRequest["report"] = (state, detail) => {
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
		const beforeSubmit = async (): Promise<void> => {
			if (!(await this.isStillWanted(task))) throw new NoLongerWanted();
		};
		// An urgent task goes to the front of a lane, however many wait there.
		const isCrowded: PageRequest["isCrowded"] = (lane) => !urgent && backlog.isCrowded(lane);
		const { page, uncleaned, criteria } = task;
		return {
			page,
			uncleaned,
			profile,
			since: criteria.since,
			call,
			halts,
			report,
			beforeSubmit,
			isCrowded,
		};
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
		const status = found ? "recorded" : isLost(task) ? "lost" : "failed";
		for (const link of task.links) {
			if (!found || link.action === "record")
				concludeLink(this.engine, link, { status, snapshot: found?.snapshot });
		}
		this.events.onSettled(task);
	}

	private mark(task: Task, state: TaskState, detail: string): void {
		this.counts[task.state]--;
		this.counts[state]++;
		task.state = state;
		task.detail = detail;
		this.engine.changed();
	}
}
