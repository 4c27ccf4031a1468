import type { Clock } from "../../ports";

export const obsidianClock: Clock = {
	now: () => Date.now(),
	after(milliseconds, callback) {
		const timer = window.setTimeout(callback, milliseconds);
		return () => window.clearTimeout(timer);
	},
};
