import type { BodySink } from "../ports";

/** Who goes first in a lane. A second try goes ahead of new work so that a run has no long tail. */
export const RANK = { urgent: 0, again: 1, normal: 2, background: 3 } as const;
export type Rank = (typeof RANK)[keyof typeof RANK];

/** What travels with every request made for one piece of work. */
export interface Call {
	signal: AbortSignal;
	rank: Rank;
	/** How often a request that may succeed later is tried in all. */
	attempts: number;
	/** Counts even the tries that the service turned away as attempts. */
	isImpatient?: boolean;
	/** Gives up with `DayUsedUp` where other work would wait for the next day's allowance. */
	isOptional?: boolean;
	/** Extra milliseconds that a lane rests after each request. */
	pause?: number;
	/** Milliseconds to wait for a reply, in place of the request's own limit. */
	timeout?: number;
	/** Milliseconds to wait after a 429 that does not say how long. */
	slowDown?: number;
	/** Set while a capture's whole body is fetched. The time limit then counts silence only. */
	download?: {
		sink?: BodySink;
		packedSize?: number;
		isSizeChecked?: boolean;
		enoughBytes?: number;
	};
	/** Hears why the work is about to be tried again, and after how many milliseconds. */
	onRetry?: (reason: string, delay: number) => void;
}

export function again(call: Call): Call {
	if (call.rank === RANK.background) return { ...call, rank: RANK.normal };
	return call.rank === RANK.normal ? { ...call, rank: RANK.again } : call;
}
