import type { Outcome } from "../../chain/outcome";
import { createYielder } from "../../common/time";
import { RANK } from "../../network/call";
import { DayUsedUp } from "../../network/lane";
import { NoteError } from "../../notes/note-text";
import type { PageRequest } from "../../providers/page-request";
import type { Engine } from "../../vault/engine";
import { refreshableUrls } from "../plan/own-links";
import type { Plan, Task } from "../plan/plan";
import { reasonOf } from "../write/results";
import { NoLongerWanted } from "./still-wanted";
import { interruption, pageRequestOf } from "./task-request";

/** Enough to keep the archive's slots full while some pages wait to be tried again. */
const AT_ONCE = 40;

/** The last step of a wide run: captures the pages that got an older snapshot. Whatever fails here keeps that snapshot. */
export class Refresher {
	private readonly open: Set<Task>;
	private readonly underWay = new Map<Task, AbortController>();
	private readonly dropped = new Set<Task>();
	private isInterrupted = false;
	/** Set once today's captures are used up, which ends all that is left. */
	private usedUp: DayUsedUp | undefined;

	constructor(
		private readonly engine: Engine,
		private readonly plan: Plan,
		private readonly events: { onSettled(task: Task): void; onFault(error: unknown): void },
	) {
		this.open = new Set(plan.refreshes);
	}

	get settled(): number {
		return this.plan.refreshes.length - this.open.size;
	}

	add(task: Task): void {
		this.plan.refreshes.push(task);
		this.open.add(task);
		for (const link of task.links) (link.note.older ??= new Set()).add(link);
	}

	/** Resolves when every refresh has ended, is waiting for a connection, or was interrupted. */
	async runOpen(halts: PageRequest["halts"]): Promise<void> {
		this.isInterrupted = false;
		const yieldIfDue = createYielder(this.engine.ports.clock);
		const line = [...this.open].reverse();
		const work = async (): Promise<void> => {
			for (let task = line.pop(); task && !this.isInterrupted; task = line.pop()) {
				await this.refresh(task, halts);
				await yieldIfDue();
			}
		};
		await Promise.all(Array.from({ length: AT_ONCE }, work));
	}

	interrupt(): void {
		this.isInterrupted = true;
		for (const controller of this.underWay.values()) controller.abort(interruption());
	}

	drop(task: Task): void {
		this.dropped.add(task);
		this.underWay.get(task)?.abort(new NoLongerWanted());
	}

	private async refresh(task: Task, halts: PageRequest["halts"]): Promise<void> {
		if (this.usedUp ?? this.dropped.has(task)) return this.settle(task, this.usedUp?.message);
		const controller = new AbortController();
		this.underWay.set(task, controller);
		const request = pageRequestOf(this.plan.spec, task, {
			signal: controller.signal,
			halts,
			report: () => undefined,
			beforeSubmit: () => this.throwIfUnwanted(task),
		});
		request.call = { ...request.call, rank: RANK.background, isOptional: true };
		// The walk adds to the misses, which must not outlast an attempt that is cut short.
		const point = task.outcome?.refreshFrom;
		const from = point && { ...point, misses: [...point.misses] };
		try {
			const outcome = await this.engine.chain.resolve(task.chain, task.criteria, request, from);
			if (!outcome.isOffline) this.conclude(task, outcome);
		} catch (error) {
			if (error instanceof DayUsedUp) this.settle(task, (this.usedUp = error).message);
			else if (error instanceof NoLongerWanted) this.settle(task);
			else if (error !== interruption()) this.events.onFault(error);
		} finally {
			this.underWay.delete(task);
		}
	}

	/** A page is not published once the user has removed or changed every link that its capture would serve. */
	private async throwIfUnwanted({ links }: Task): Promise<void> {
		for (const { note, url } of links) {
			try {
				if ((await refreshableUrls(this.engine, this.plan, note.target.note)).has(url)) return;
			} catch (error) {
				if (!(error instanceof NoteError)) throw error;
			}
		}
		throw new NoLongerWanted();
	}

	private conclude(task: Task, outcome: Outcome): void {
		const found = outcome.found ?? task.outcome?.found;
		task.outcome = { ...outcome, found, time: this.engine.ports.clock.now() };
		const isFresh = found && found.origin !== "fallback";
		this.settle(task, isFresh ? undefined : reasonOf(outcome, this.engine.providers));
	}

	/** `reason` says why the page keeps its older snapshot. */
	private settle(task: Task, reason?: string): void {
		this.open.delete(task);
		task.detail = reason ?? "";
		for (const { result } of task.links) if (result) result.reason ??= reason;
		this.events.onSettled(task);
		this.engine.changed();
	}
}
