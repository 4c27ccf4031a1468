import { clearTimeout as clearRealTimeout } from "node:timers";
import type { Timer } from "../time/timer-queue";
import type { ProcessClock } from "./process-clock";

const LONGEST_DELAY = 2 ** 31 - 1;

/** What `setTimeout` and `setInterval` return, with the methods of Node's `Timeout`. */
class VirtualTimeout {
	private timer: Timer;
	private keepsAlive = true;

	constructor(
		private readonly clock: ProcessClock,
		private readonly delay: number,
		private readonly repeats: boolean,
		private readonly callback: () => void,
	) {
		this.timer = this.schedule();
	}

	ref(): this {
		return this.hold(true);
	}

	unref(): this {
		return this.hold(false);
	}

	hasRef(): boolean {
		return this.keepsAlive;
	}

	refresh(): this {
		this.close();
		this.timer = this.schedule();
		return this.hold(this.keepsAlive);
	}

	close(): void {
		this.clock.remove(this.timer);
	}

	private hold(keepsAlive: boolean): this {
		this.keepsAlive = keepsAlive;
		this.clock.hold(this.timer, keepsAlive);
		return this;
	}

	private schedule(): Timer {
		return this.clock.add(this.delay, () => {
			if (this.repeats) this.refresh();
			this.callback();
		});
	}
}

/** Puts the global timers, `Date` and `AbortSignal.timeout` on this clock. */
export function installGlobalTime(clock: ProcessClock): void {
	const setter =
		(repeats: boolean) =>
		(callback: (...values: unknown[]) => void, delay = 0, ...values: unknown[]) => {
			// As in Node, a delay that is out of range becomes 1 ms.
			const milliseconds = delay >= 1 && delay <= LONGEST_DELAY ? Math.ceil(delay) : 1;
			return new VirtualTimeout(clock, milliseconds, repeats, () => callback(...values));
		};
	const clear = (timeout?: VirtualTimeout | NodeJS.Timeout) =>
		timeout instanceof VirtualTimeout ? timeout.close() : clearRealTimeout(timeout);

	Date.now = () => clock.now();
	Object.assign(globalThis, {
		setTimeout: setter(false),
		setInterval: setter(true),
		clearTimeout: clear,
		clearInterval: clear,
		Date: new Proxy(Date, {
			construct: (RealDate, values, subclass) =>
				Reflect.construct(RealDate, values.length > 0 ? values : [clock.now()], subclass),
			apply: (RealDate) => new RealDate(clock.now()).toString(),
		}),
	});

	AbortSignal.timeout = (milliseconds) => {
		const controller = new AbortController();
		const reason = new DOMException("The operation was aborted due to timeout", "TimeoutError");
		setTimeout(() => controller.abort(reason), milliseconds).unref();
		return controller.signal;
	};
}
