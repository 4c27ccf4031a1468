import type { Clock } from "../../src/ports";

export interface ScaledClock extends Clock {
	/** The arguments that make the same clock in another process. */
	scale: [speed: number, start: number, realStart: number];
}

/** Time that runs `speed` times as fast as real time, from `start`. */
export function scaledClock(speed: number, start?: number, realStart = Date.now()): ScaledClock {
	const origin = start ?? realStart;
	const now = () => Math.floor(origin + (Date.now() - realStart) * speed);
	return {
		scale: [speed, origin, realStart],
		now,
		after(milliseconds, callback) {
			const due = now() + milliseconds;
			// Real timers can fire a millisecond early, which the speed would magnify.
			const wake = () => {
				if (now() >= due) callback();
				else timer = setTimeout(wake, 1);
			};
			let timer = setTimeout(wake, milliseconds / speed);
			return () => clearTimeout(timer);
		},
	};
}
