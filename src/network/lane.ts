import { abortable, DAY, MINUTE } from "../common/time";
import type { Clock } from "../ports";
import type { Call } from "./call";
import type { Rate } from "./rate";
import { WaitingLine } from "./waiting-line";

/** Ends a turn. `counted` is false when nothing reached the service. Later calls do nothing. */
export type Release = (counted?: boolean) => void;

/** Why a lane stands still, and until when. */
export interface Hold {
	reason: string;
	until: number;
}

/** Ends optional work, which does not wait for tomorrow. */
export class DayUsedUp extends Error {}

interface Ticket {
	isOptional?: boolean;
	pause: number;
	admit(release: Release): void;
	reject(error: Error): void;
}

/** Hands out turns: by rank, so many at once, and no faster than its rate. */
export class Lane {
	private readonly line = new WaitingLine<Ticket>();
	private active = 0;
	private held: Hold | undefined;
	private usedUpUntil = 0;
	private restUntil = 0;
	private cancelTimer: (() => void) | undefined;

	constructor(
		private readonly clock: Clock,
		private concurrency: number,
		readonly rate?: Rate,
	) {}

	/** The hold that is keeping work waiting right now, if any. */
	get hold(): Hold | undefined {
		return this.line.size > 0 && this.isHeld ? this.held : undefined;
	}

	/** Milliseconds from one request to the next, on average. */
	get interval(): number {
		return this.rate?.interval(this.clock.now()) ?? 0;
	}

	get waiting(): number {
		return this.line.size;
	}

	get isHeld(): boolean {
		return this.held !== undefined && this.held.until > this.clock.now();
	}

	get isDayUsedUp(): boolean {
		return this.usedUpUntil > this.clock.now();
	}

	async acquire(call: Call): Promise<Release> {
		const { isOptional } = call;
		if (isOptional && this.isDayUsedUp) throw new DayUsedUp(this.held?.reason);
		return abortable<Release>(call.signal, (admit, reject) => {
			const ticket = { pause: this.rate ? (call.pause ?? 0) : 0, isOptional, admit, reject };
			this.line.add(ticket, call.rank);
			if (!this.cancelTimer) this.advance();
			return () => {
				if (this.line.remove(ticket) && this.line.size === 0) this.advance();
			};
		});
	}

	async run<T>(call: Call, work: () => Promise<T>): Promise<T> {
		const release = await this.acquire(call);
		try {
			return await work();
		} finally {
			release();
		}
	}

	/** Waits until a request could go, without using up its turn. */
	async ready(call: Call): Promise<void> {
		(await this.acquire({ ...call, pause: 0 }))(false);
	}

	holdFor(milliseconds: number, reason: string): void {
		const until = this.clock.now() + milliseconds;
		if (until > (this.held?.until ?? 0)) this.held = { reason, until };
	}

	/** Daily allowances start again at midnight in UTC. */
	holdUntilTomorrow(reason: string): void {
		const now = this.clock.now();
		this.usedUpUntil = now - (now % DAY) + DAY + MINUTE;
		this.holdFor(this.usedUpUntil - now, reason);
		for (const ticket of this.line.filter(({ isOptional }) => isOptional === true)) {
			this.line.remove(ticket);
			ticket.reject(new DayUsedUp(reason));
		}
		this.advance();
	}

	/** Delays the next turn, to make up for a request that turned out to be several. */
	skipTurn(turns = 1): void {
		const { interval } = this;
		this.restUntil = Math.max(this.restUntil, this.clock.now() + interval) + turns * interval;
	}

	setConcurrency(concurrency: number): void {
		this.concurrency = concurrency;
		this.advance();
	}

	rejectWaiting(error: Error): void {
		for (let ticket = this.line.take(); ticket; ticket = this.line.take()) ticket.reject(error);
		this.advance();
	}

	private advance(): void {
		this.cancelTimer?.();
		this.cancelTimer = undefined;
		while (this.line.size > 0 && this.active < this.concurrency) {
			const now = this.clock.now();
			const nextAt = Math.max(this.held?.until ?? 0, this.restUntil, this.rate?.nextAt(now) ?? 0);
			if (nextAt > now) {
				this.cancelTimer = this.clock.after(Math.ceil(nextAt - now), () => this.advance());
				return;
			}
			const ticket = this.line.take();
			if (ticket) this.admit(ticket, now);
		}
	}

	private admit(ticket: Ticket, startedAt: number): void {
		this.active++;
		this.rate?.started(startedAt);
		if (ticket.pause > 0) this.restUntil = startedAt + ticket.pause;
		let released = false;
		ticket.admit((counted = true) => {
			if (released) return;
			released = true;
			this.active--;
			this.rate?.ended(startedAt, this.clock.now(), counted);
			this.advance();
		});
	}
}
