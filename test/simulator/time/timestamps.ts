export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Unix milliseconds, a `Date`, an ISO 8601 text or 14 digits in UTC. */
export type Moment = number | Date | string;

export function toTime(moment: Moment): number {
	const isTimestamp = typeof moment === "string" && /^\d{14}$/.test(moment);
	const time = isTimestamp ? endOfPeriod(moment) : new Date(moment).getTime();
	if (Number.isNaN(time)) throw new Error(`"${String(moment)}" is not a time.`);
	return time;
}

/** `20260102030405` */
export const toTimestamp = (time: number) =>
	new Date(time).toISOString().replace(/\D/g, "").slice(0, 14);

/** `2026-01-02T03:04:05Z` */
export const toIsoSeconds = (time: number) => `${new Date(time).toISOString().slice(0, 19)}Z`;

export const toHttpDate = (time: number) => new Date(time).toUTCString();

export const startOfDay = (time: number) => Math.floor(time / DAY) * DAY;

/** `202602` gives the last second of February 2026. */
export function endOfPeriod(digits: string): number {
	const padded = digits + "99991231235959".slice(digits.length);
	const field = (start: number, most: number) =>
		Math.min(Number(padded.slice(start, start + 2)), most);
	const year = Number(padded.slice(0, 4));
	const month = field(4, 12);
	const lastDay = new Date(Date.UTC(year, month, 0)).getUTCDate();
	return Date.UTC(year, month - 1, field(6, lastDay), field(8, 23), field(10, 59), field(12, 59));
}

/** Both ends are inclusive prefixes of a timestamp, and either may be missing. */
export function isWithin(timestamp: string, from: string | null, to: string | null): boolean {
	return timestamp >= (from ?? "") && timestamp <= (to ?? "").padEnd(14, "9");
}
