import { MINUTE } from "../common/time";

const STEP = 3 * MINUTE;

/** Finds out how far a limit may be passed, one request at a time. The first refusal ends the search. */
export class Probe {
	/** Requests per period, beyond the limit. */
	extra = 0;
	private nextStepAt: number | undefined;
	private isOver = false;

	/** Call it whenever the allowance is used in full, since only that tests it. */
	advance(now: number, most: number): void {
		if (this.isOver || this.extra >= most) return;
		this.nextStepAt ??= now + STEP;
		if (now < this.nextStepAt) return;
		this.extra++;
		this.nextStepAt = undefined;
	}

	/** Takes back the last step. False when there is none, so the refusal has another cause. */
	retreat(): boolean {
		this.isOver = true;
		if (this.extra === 0) return false;
		this.extra--;
		return true;
	}
}
