import type { Clock } from "../ports";

/** A longer delay would make the timer fire at once. It is about 25 days. */
const LONGEST_DELAY = 2 ** 31 - 1;

export const nodeClock: Clock = {
	now: () => Date.now(),
	longestStretch: 250,
	after(milliseconds, callback) {
		const timer = setTimeout(callback, Math.min(milliseconds, LONGEST_DELAY));
		return () => clearTimeout(timer);
	},
};
