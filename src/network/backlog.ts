import { sleep } from "../common/time";
import type { Clock } from "../ports";
import type { Call } from "./call";
import type { Lane } from "./lane";

/** How many may wait in a lane before it counts as crowded, and how many are let in at a time. */
const CROWD = 100;

/**
 * Keeps work out of a crowded lane until that has room. A task that waits in a lane holds about
 * 10 kB of suspended calls, which for a whole vault is more than a phone allows.
 */
export class Backlog {
	private readonly waiting = new Map<Lane, (() => void)[]>();

	constructor(
		private readonly clock: Clock,
		private readonly call: Call,
	) {}

	isCrowded(lane: Lane): boolean {
		return lane.waiting >= CROWD || this.waiting.has(lane);
	}

	/** Resolves in the order of asking, and at once when the call's signal aborts. */
	roomIn(lane: Lane): Promise<void> {
		return new Promise((resolve) => {
			const line = this.waiting.get(lane);
			if (line) line.push(resolve);
			else void this.feed(lane, [resolve]);
		});
	}

	/** One placeholder waits in the lane for the whole backlog. When its turn comes, the next batch is let in. */
	private async feed(lane: Lane, line: (() => void)[]): Promise<void> {
		const { signal } = this.call;
		this.waiting.set(lane, line);
		while (line.length > 0) {
			// Whatever makes the lane refuse the ticket, the batch will meet for itself.
			await lane.ready(this.call).catch(() => undefined);
			for (const admit of line.splice(0, signal.aborted ? line.length : CROWD)) admit();
			// The batch has to be in the lane before the next ticket is.
			if (line.length > 0) await sleep(this.clock, 0, signal).catch(() => undefined);
		}
		this.waiting.delete(lane);
	}
}
