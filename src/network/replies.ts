import { HOUR, SECOND } from "../common/time";
import type { HttpResponse } from "../ports";

export function textOf(response: HttpResponse): string {
	return new TextDecoder().decode(response.body);
}

/** Whether a reply serves a capture, and is not one of the archive's own pages. */
export function isCapture({ headers }: HttpResponse): boolean {
	return "memento-datetime" in headers;
}

/** When the capture that a reply serves was made. */
export function mementoTime({ headers }: HttpResponse): number | undefined {
	const time = Date.parse(headers["memento-datetime"] ?? "");
	return Number.isNaN(time) ? undefined : time;
}

/** Whether the status and headers tell the client to come back later. */
export function isBusy({ status, headers }: HttpResponse): boolean {
	return status === 429 || (status === 503 && "retry-after" in headers);
}

const LONGEST_RETRY_AFTER = 24 * HOUR;

/** `Retry-After: 120` or `Retry-After: Fri, 02 Jan 2026 03:04:05 GMT`, in milliseconds from now. */
export function retryAfter(response: HttpResponse, now: number): number | undefined {
	const value = response.headers["retry-after"]?.trim();
	if (!value) return undefined;
	const delay = /^\d+$/.test(value) ? Number(value) * SECOND : Date.parse(value) - now;
	return Number.isNaN(delay) ? undefined : Math.min(Math.max(delay, SECOND), LONGEST_RETRY_AFTER);
}

const LONGEST_QUOTE = 200;

/** A service's own words, cut to one short line that is safe to show in a terminal. */
export function quoteService(text: string): string {
	const line = text
		.slice(0, LONGEST_QUOTE * 4)
		.replace(/[\s\p{Cc}\p{Cf}]+/gu, " ")
		.trim();
	return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
}
