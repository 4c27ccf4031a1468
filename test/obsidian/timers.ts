import type { Clock } from "../../src/ports";

const FRAME_MILLISECONDS = 16;
/** Browsers keep a delay in 32 bits and fire a longer one at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

type Callback = (...parameters: unknown[]) => unknown;

/** The window's timer functions on a `Clock`, with a list of those still waiting. */
export class Timers {
	#waiting = new Map<number, { description: string; cancel: () => void }>();
	#lastId = 0;
	#stopped = false;

	constructor(private clock: Clock) {}

	setTimeout = (callback: Callback, delay = 0, ...parameters: unknown[]) =>
		this.#arm(++this.#lastId, "timeout", delay, () => callback(...parameters));

	setInterval = (callback: Callback, delay = 0, ...parameters: unknown[]) => {
		const id = ++this.#lastId;
		const arm = (): number =>
			this.#arm(id, "interval", Math.max(1, delay), () => {
				arm();
				callback(...parameters);
			});
		return arm();
	};

	requestAnimationFrame = (callback: Callback) =>
		this.#arm(++this.#lastId, "frame", FRAME_MILLISECONDS, () => callback(performance.now()));

	clear = (id = 0) => {
		this.#waiting.get(id)?.cancel();
		this.#waiting.delete(id);
	};

	waiting() {
		return [...this.#waiting.values()].map(({ description }) => description);
	}

	/** Cancels every timer, and those set later too. */
	stop() {
		this.#stopped = true;
		for (const id of this.#waiting.keys()) this.clear(id);
	}

	#arm(id: number, kind: string, delay: number, callback: () => void) {
		if (this.#stopped) return id;
		const cancel = this.clock.after(delay > 0 && delay <= LONGEST_DELAY ? delay : 0, () => {
			this.#waiting.delete(id);
			callback();
		});
		this.#waiting.set(id, { description: `${kind} of ${delay} ms`, cancel });
		return id;
	}
}
