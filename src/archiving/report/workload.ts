import { DAY } from "../../common/time";
import { providerIdOf } from "../../profiles/chains";
import type { Capturer } from "../../providers/provider";
import type { Engine } from "../../vault/engine";
import type { Task } from "../plan/plan";

/** The shares of pages that are assumed to have no snapshot at all, and no recent one. */
const NEVER_ARCHIVED = 0.15;
const NOT_RECENT = 0.7;

/** The share of pages like this one that need a capture to be protected, before any is looked up. */
export function usualCaptureShare({ criteria }: Task, isWide: boolean): number {
	if (!criteria.search) return 1;
	const takesAny = criteria.notBefore === undefined || (isWide && criteria.mayFallBack);
	return takesAny ? NEVER_ARCHIVED : NOT_RECENT;
}

/** Adds up look-ups and captures, and says how long the archives' limits make them take. */
export class Workload {
	private lookUpTime = 0;
	private readonly captures = new Map<Capturer, number>();

	constructor(
		private readonly engine: Engine,
		/** Milliseconds until the work can go on. */
		private readonly delay = 0,
	) {}

	/** In milliseconds. Look-ups and captures run side by side. */
	get duration(): number {
		const start = this.engine.ports.clock.now() + this.delay;
		let captureTime = 0;
		for (const [capturer, captures] of this.captures)
			captureTime += this.timeFor(capturer, captures, start);
		return this.delay + Math.max(this.lookUpTime, captureTime);
	}

	/** Counts the work for pages like this one, at the head of its chain. */
	add({ chain, criteria }: Task, lookUps: number, captures: number): void {
		const { providers } = this.engine;
		const [first] = chain;
		if (first && criteria.search)
			this.lookUpTime += lookUps * (providers.get(providerIdOf(first)).findLane?.interval ?? 0);
		const member = chain.find((each) => this.engine.chain.canCapture(each));
		const capturer = member && criteria.mayCapture && providers.get(providerIdOf(member)).capturer;
		if (capturer) this.captures.set(capturer, (this.captures.get(capturer) ?? 0) + captures);
	}

	/** What does not fit into a day's allowance waits for midnight in UTC. */
	private timeFor(capturer: Capturer, captures: number, start: number): number {
		const { interval } = capturer.submissions();
		const { used = 0, limit = Infinity } = capturer.allowance?.() ?? {};
		const midnight = start - (start % DAY) + DAY;
		const isToday = midnight - this.engine.ports.clock.now() <= DAY;
		const firstDay = Math.min(
			Math.max(0, limit - (isToday ? used : 0)),
			(midnight - start) / interval,
		);
		if (captures <= firstDay || limit === Infinity) return captures * interval;
		const fullDays = Math.ceil((captures - firstDay) / limit) - 1;
		return midnight - start + fullDays * DAY + (captures - firstDay - fullDays * limit) * interval;
	}
}
