import { MINUTE, SECOND } from "../common/time";
import type { Meter } from "./meter";
import { Probe } from "./probe";

export interface Limit {
	requests: number;
	/** Milliseconds. A minute unless given. */
	per?: number;
	/**
	 * Lets the requests of a period go at once instead of evenly spread. A scarce allowance needs
	 * this, since a turn that is missed while every slot is busy would otherwise be lost.
	 */
	burst?: boolean;
	/** For a burst limit that may really be higher: how many more requests to try for. */
	headroom?: number;
}

const MARGIN = SECOND / 20;
const FIRST_RECOVERY = 3 * MINUTE;
const LONGEST_RECOVERY = 60 * MINUTE;

/** Says when the next request may go. Slows down when refused and recovers in steps. */
export class Rate {
	readonly probe = new Probe();
	private reduced: { requests: number; until: number } | undefined;
	private recovery = FIRST_RECOVERY / 2;
	private lastStart = -Infinity;
	private startBefore = -Infinity;

	constructor(
		private readonly name: string,
		private limit: Limit,
		private readonly meter: Meter,
	) {}

	setLimit(limit: Limit): void {
		this.limit = limit;
	}

	interval(now: number): number {
		return this.period / this.allowed(now);
	}

	nextAt(now: number): number {
		const allowed = this.allowed(now);
		if (!this.limit.burst) return Math.min(this.lastStart, now) + this.period / allowed;
		return (this.recent(now).at(-allowed) ?? -Infinity) + this.period + MARGIN;
	}

	started(now: number): void {
		[this.startBefore, this.lastStart] = [this.lastStart, now];
		if (!this.limit.burst) return;
		const times = [...this.recent(now), now];
		this.meter.setRecentTimes(this.name, times);
		if (times.length >= this.ceiling) this.probe.advance(now, this.limit.headroom ?? 0);
	}

	/** The service counted the request at some moment before its reply, so we count from the reply. */
	ended(startedAt: number, now: number, counted: boolean): void {
		if (!counted && this.lastStart === startedAt) this.lastStart = this.startBefore;
		if (!this.limit.burst) return;
		const times = this.recent(now);
		const index = times.indexOf(startedAt);
		if (index >= 0) times.splice(index, 1);
		this.meter.setRecentTimes(this.name, counted ? [...times, now] : times);
	}

	refused(now: number): void {
		if (this.probe.retreat()) return;
		const allowed = this.allowed(now);
		const accepted = Math.min(this.recent(now).length - 1, allowed - 1);
		this.recovery = Math.min(this.recovery * 2, LONGEST_RECOVERY);
		this.reduced = {
			requests: Math.max(1, accepted, Math.floor(allowed / 2)),
			until: now + this.recovery,
		};
	}

	private get period(): number {
		return this.limit.per ?? MINUTE;
	}

	private get ceiling(): number {
		return this.limit.requests + Math.min(this.probe.extra, this.limit.headroom ?? 0);
	}

	private allowed(now: number): number {
		while (this.reduced && now >= this.reduced.until) {
			const requests = this.reduced.requests + Math.ceil(this.limit.requests / 8);
			const until = this.reduced.until + FIRST_RECOVERY;
			this.reduced = requests < this.limit.requests ? { requests, until } : undefined;
		}
		return Math.min(this.reduced?.requests ?? Infinity, this.ceiling);
	}

	/** Times ahead of now come from a clock that has since been set back, and are dropped. */
	private recent(now: number): number[] {
		const oldest = now - this.period - MARGIN;
		return this.meter.recentTimes(this.name).filter((time) => time > oldest && time <= now);
	}
}
