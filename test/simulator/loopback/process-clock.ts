import { clearTimeout, setImmediate, setTimeout } from "node:timers";
import { TimerQueue, type Timer } from "../time/timer-queue";

/** The time inside a child process. Subclasses decide when it moves. */
export abstract class ProcessClock {
	protected readonly timers = new TimerQueue();
	/** The timers that keep the process alive: pending, and not `unref`ed. */
	protected readonly held = new Set<Timer>();

	abstract now(): number;

	/** Moves forward to the simulator's time, if the test or another child has moved that on. */
	abstract catchUp(time: number): void;

	add(milliseconds: number, callback: () => void): Timer {
		const timer = this.timers.add(this.now() + milliseconds, callback);
		this.hold(timer, true);
		return timer;
	}

	remove(timer: Timer): void {
		this.timers.remove(timer);
		this.hold(timer, false);
	}

	hold(timer: Timer, keepsAlive: boolean): void {
		if (keepsAlive && timer.pending) this.held.add(timer);
		else this.held.delete(timer);
	}

	protected fire(timer: Timer): void {
		this.remove(timer);
		timer.callback();
	}
}

/**
 * Jumps to the next timer whenever the process has nothing else to do. Node says exactly that with
 * `beforeExit`, which also waits for work that no list of resources shows, such as zlib's.
 */
export class JumpingClock extends ProcessClock {
	constructor(private time: number) {
		super();
		process.on("beforeExit", () => {
			if (this.held.size > 0) setImmediate(() => this.jump());
		});
	}

	now(): number {
		return this.time;
	}

	catchUp(time: number): void {
		this.time = Math.max(this.time, time);
	}

	private jump(): void {
		const timer = this.timers.earliest();
		if (!timer) return;
		this.catchUp(timer.due);
		this.fire(timer);
	}
}

/** Real time, sped up, for a process that gets signals or runs beside another. */
export class ScaledClock extends ProcessClock {
	private offset: number;
	private alarm?: NodeJS.Timeout;

	constructor(
		start: number,
		private readonly scale: number,
	) {
		super();
		this.offset = start - performance.now() * scale;
	}

	now(): number {
		return Math.floor(this.offset + performance.now() * this.scale);
	}

	catchUp(time: number): void {
		this.offset += Math.max(0, time - this.now());
		this.setAlarm();
	}

	override hold(timer: Timer, keepsAlive: boolean): void {
		super.hold(timer, keepsAlive);
		this.setAlarm();
	}

	private setAlarm(): void {
		clearTimeout(this.alarm);
		const timer = this.timers.earliest();
		if (!timer) return;
		// Node's timers can ring a little early.
		const ring = () => (timer.due <= this.now() ? this.fire(timer) : this.setAlarm());
		const realWait = (timer.due - this.now()) / this.scale;
		this.alarm = setTimeout(ring, Math.max(1, realWait));
		if (this.held.size === 0) this.alarm.unref();
	}
}
