import { setImmediate, setTimeout } from "node:timers/promises";
import type { Clock } from "../../../src/ports";
import { TimerQueue, type Timer } from "./timer-queue";
import { DAY, toTime, type Moment } from "./timestamps";

const FILE_SYSTEM_CALL = /^FSReq|CloseReq$/;

/** Node does not list work on its thread pool, such as zlib, so a deadlock is given real time. */
const DEADLOCK_GRACE = { checks: 20, milliseconds: 10 };

/** Clocks that wait side by side must not take each other's immediates for work in progress. */
let ownImmediates = 0;

async function untilIdle(): Promise<void> {
	for (;;) {
		ownImmediates++;
		await setImmediate();
		ownImmediates--;
		const active = process.getActiveResourcesInfo();
		const immediates = active.filter((name) => name === "Immediate").length;
		if (immediates <= ownImmediates && !active.some((name) => FILE_SYSTEM_CALL.test(name))) return;
	}
}

/** A clock that stands still until it is told to move, and then skips the waiting. */
export class VirtualClock implements Clock {
	private time: number;
	private readonly timers = new TimerQueue();

	constructor(start: Moment = "2026-01-02T03:04:05Z") {
		this.time = toTime(start);
	}

	get pendingTimers(): number {
		return this.timers.size;
	}

	now(): number {
		return this.time;
	}

	after(milliseconds: number, callback: () => void): () => void {
		const timer = this.timers.add(this.time + Math.max(0, milliseconds || 0), callback);
		return () => this.timers.remove(timer);
	}

	sleep(milliseconds: number): Promise<void> {
		return new Promise((resolve) => this.after(milliseconds, resolve));
	}

	/** Moves from timer to timer until the work settles. Later timers stay pending. */
	async run<Result>(work: Promise<Result>, { limitMs = 30 * DAY } = {}): Promise<Result> {
		const deadline = this.time + limitMs;
		let settled = false;
		const markSettled = () => (settled = true);
		work.then(markSettled, markSettled);

		for (let emptyChecks = 0; ;) {
			await untilIdle();
			if (settled) return work;
			const timer = this.timers.earliest();
			if (timer && timer.due > deadline) {
				throw new Error(`The work is not done within the limit of ${limitMs} virtual ms.`);
			}
			if (timer) {
				emptyChecks = 0;
				this.fire(timer);
			} else if (emptyChecks++ < DEADLOCK_GRACE.checks) {
				await setTimeout(DEADLOCK_GRACE.milliseconds);
			} else {
				const time = new Date(this.time).toISOString();
				throw new Error(`Deadlock at ${time}: the work is not done and no timer is pending.`);
			}
		}
	}

	/** Lets this much time pass, with everything that the timers on the way set off. */
	async advance(milliseconds: number): Promise<void> {
		const end = this.time + milliseconds;
		do await untilIdle();
		while (this.fireNextUpTo(end));
		this.time = Math.max(this.time, end);
	}

	/** Like `advance`, but promises get no turn between the timers. Never goes back. */
	jumpTo(time: number): void {
		while (this.fireNextUpTo(time));
		this.time = Math.max(this.time, time);
	}

	private fireNextUpTo(end: number): boolean {
		const timer = this.timers.earliest();
		if (!timer || timer.due > end) return false;
		this.fire(timer);
		return true;
	}

	private fire(timer: Timer): void {
		this.timers.remove(timer);
		this.time = Math.max(this.time, timer.due);
		timer.callback();
	}
}
