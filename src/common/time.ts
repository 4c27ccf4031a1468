import type { Clock } from "../ports";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Why a signal aborts when the user's time limit has passed. It is no fault. */
export class OutOfTime extends Error {
	override name = "OutOfTime";
	override message = "The time is up.";
}

export function isOutOfTime(signal: AbortSignal | undefined): boolean {
	return signal?.reason instanceof OutOfTime;
}

/** Counts the days in UTC, in which the archives' daily allowances start again. */
export function dayNumber(time: number): number {
	return Math.floor(time / DAY);
}

/** The reason a signal gives, as something that can be thrown. */
export function abortReason(signal: AbortSignal): Error {
	return signal.reason instanceof Error ? signal.reason : new Error("Stopped.");
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
	if (signal?.aborted) throw abortReason(signal);
}

/** One listener per signal. Node warns above ten, and a check has thousands waiting on one. */
const abortHandlers = new WeakMap<AbortSignal, Set<() => void>>();

/** Calls back when the signal aborts. Returns what takes the callback off again. */
export function onAbort(signal: AbortSignal, callback: () => void): () => void {
	const handlers = abortHandlers.get(signal) ?? new Set();
	if (!abortHandlers.has(signal)) {
		abortHandlers.set(signal, handlers);
		signal.addEventListener("abort", () => handlers.forEach((handler) => handler()));
	}
	handlers.add(callback);
	return () => handlers.delete(callback);
}

/** Calls back for each of the signals that aborts, and at once if one has. Returns what ends that. */
export function onAnyAbort(signals: (AbortSignal | undefined)[], callback: () => void): () => void {
	const listeners = signals.map((signal) => signal && onAbort(signal, callback));
	if (signals.some((signal) => signal?.aborted)) callback();
	return () => listeners.forEach((stopListening) => stopListening?.());
}

/**
 * A promise that also rejects when the signal aborts. `start` returns what to clean up, which
 * happens however the promise settles.
 */
export function abortable<T>(
	signal: AbortSignal | undefined,
	start: (resolve: (value: T) => void, reject: (error: unknown) => void) => () => void,
): Promise<T> {
	let cleanUp = (): void => undefined;
	return new Promise<T>((resolve, reject) => {
		throwIfAborted(signal);
		const stop = start(resolve, reject);
		const stopListening =
			signal &&
			onAbort(signal, () => {
				stop();
				reject(abortReason(signal));
			});
		cleanUp = () => {
			stopListening?.();
			stop();
		};
	}).finally(() => cleanUp());
}

/** Stops waiting when the signal aborts. The work goes on, since others may be waiting for it. */
export function unlessAborted<T>(signal: AbortSignal, work: Promise<T>): Promise<T> {
	return abortable(signal, (resolve, reject) => {
		work.then(resolve, reject);
		return () => undefined;
	});
}

export function sleep(clock: Clock, milliseconds: number, signal?: AbortSignal): Promise<void> {
	return abortable(signal, (resolve) => clock.after(milliseconds, () => resolve()));
}

/** Returns a function to await inside long loops. It lets the user interface draw now and then. */
export function createYielder(clock: Clock): () => Promise<void> | undefined {
	const { longestStretch = 6 } = clock;
	let since = clock.now();
	const yieldIfDue = async (): Promise<void> => {
		await sleep(clock, 0);
		since = clock.now();
	};
	return () => (clock.now() - since < longestStretch ? undefined : yieldIfDue());
}
