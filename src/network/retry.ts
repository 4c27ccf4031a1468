import { MINUTE, SECOND, sleep } from "../common/time";
import type { Clock } from "../ports";
import { again, type Call } from "./call";
import { type FailureKind, ServiceError } from "./service-error";

interface Policy {
	/** Before the second try. It doubles from there. */
	delay: number;
	/** Set when the page is not to blame: it gets this many tries that do not count as attempts. */
	freeTries?: number;
}

/** Kinds that are not listed are final. Where the delay is 0, a hold on the lane does the waiting. */
const POLICIES: Partial<Record<FailureKind, Policy>> = {
	transient: { delay: 5 * SECOND },
	later: { delay: 20 * SECOND },
	busy: { delay: 0, freeTries: 5 },
	quota: { delay: 0, freeTries: 2 },
};

const LONGEST_DELAY = 5 * MINUTE;

/** Runs `work` until it succeeds, fails for good or runs out of attempts. Waits outside any lane. */
export async function retrying<T>(
	clock: Clock,
	call: Call,
	work: (call: Call) => Promise<T>,
): Promise<T> {
	let counted = 0;
	let free = 0;
	for (;;) {
		try {
			return await work(counted + free === 0 ? call : again(call));
		} catch (error) {
			if (!(error instanceof ServiceError)) throw error;
			error.attempts = counted + free + 1;
			const policy = POLICIES[error.kind];
			if (!policy) throw error;
			const spent = policy.freeTries
				? ++free > (call.isImpatient ? call.attempts - 1 : policy.freeTries)
				: ++counted >= call.attempts;
			if (spent) throw error;
			const delay = error.delay ?? Math.min(policy.delay * 2 ** (counted - 1), LONGEST_DELAY);
			call.onRetry?.(error.message, delay);
			await sleep(clock, delay, call.signal);
		}
	}
}
