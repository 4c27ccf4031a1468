import type { Timers } from "../timers";

/** Calls with the latest arguments. Only with `resetTimer` does a new call put that off. */
export function debounce<Given extends unknown[]>(
	timers: Timers,
	callback: (...given: Given) => unknown,
	timeout = 0,
	resetTimer = false,
) {
	let timer: number | undefined;
	let latest: Given;

	function debounced(...given: Given) {
		latest = given;
		if (resetTimer) debounced.cancel();
		timer ??= timers.setTimeout(debounced.run, timeout);
		return debounced;
	}
	debounced.cancel = () => {
		timers.clear(timer);
		timer = undefined;
		return debounced;
	};
	debounced.run = () => {
		if (timer === undefined) return undefined;
		debounced.cancel();
		return callback(...latest);
	};
	return debounced;
}
