import { stampTime } from "./archive-time";

/** Unix milliseconds as the archives' `yyyyMMddHHmmss`, in UTC. */
export function toTimestamp(time: number): string {
	return new Date(time).toISOString().slice(0, 19).replace(/\D/g, "");
}

/** `undefined` unless it is 14 digits and a real moment. Indexes do hold a month 00. */
export function fromTimestamp(timestamp: string): number | undefined {
	return /^\d{14}$/.test(timestamp) ? stampTime(timestamp) : undefined;
}
