import { MINUTE } from "../../common/time";
import type { Lane } from "../../network/lane";
import { ServiceError } from "../../network/service-error";
import { KEYS_PAGE } from "./addresses";

const SHUT = `The Wayback Machine is not taking captures without keys. Get free keys at ${KEYS_PAGE}`;
/** When so many distinct pages have failed since the last capture, the route rests. At the last, it is given up. */
const STEPS: [pages: number, rest?: number][] = [[5, 5 * MINUTE], [8, 20 * MINUTE], [11]];
/** Tries are scarce, so one page gets few. Being told to slow down is less likely its fault. */
const TRIES_PER_PAGE = { transient: 2, busy: 3 };
/** Lets other pages go first, which shows whether the page or the route is at fault. */
const RETRY_DELAY = 2 * MINUTE;

/** The route without keys works only at times. This tells its faults from those of a few pages. */
export class RouteFaults {
	private readonly failing = new Set<string>();
	private readonly tries = new Map<string, number>();

	constructor(private readonly lane: Lane) {}

	captured(page: string): void {
		this.failing.clear();
		this.tries.delete(page);
	}

	/** Returns the error to throw, whose kind decides whether the page is tried again. */
	failed(page: string, error: unknown): unknown {
		if (!(error instanceof ServiceError)) return error;
		const { kind, message } = error;
		if (kind !== "transient" && kind !== "busy") return error;
		const step = this.failing.has(page)
			? undefined
			: STEPS.find(([pages]) => pages === this.failing.size + 1);
		this.failing.add(page);
		if (step?.[1] !== undefined) this.lane.holdFor(step[1], SHUT);
		else if (step) {
			this.failing.clear();
			this.tries.clear();
			return new ServiceError("halted", SHUT);
		}
		const tries = (this.tries.get(page) ?? 0) + 1;
		this.tries.set(page, tries);
		if (tries < TRIES_PER_PAGE[kind]) return new ServiceError(kind, message, RETRY_DELAY);
		this.tries.delete(page);
		return new ServiceError("another-day", `${message} Get free keys at ${KEYS_PAGE}`);
	}
}
