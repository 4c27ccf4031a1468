import type { Clock } from "../../ports";

export const nodeClock: Clock = {
	now: () => Date.now(),
	longestStretch: 250,
	after(milliseconds, callback) {
		const timer = setTimeout(callback, milliseconds);
		return () => clearTimeout(timer);
	},
};
