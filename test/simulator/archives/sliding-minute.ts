import { MINUTE } from "../time/timestamps";

/** Counts what was let through in the last minute. Refused requests do not count. */
export class SlidingMinute {
	private readonly times: number[] = [];

	admit(now: number, limit: number): boolean {
		while (this.times.length > 0 && this.times[0]! <= now - MINUTE) this.times.shift();
		if (this.times.length >= limit) return false;
		this.times.push(now);
		return true;
	}
}
