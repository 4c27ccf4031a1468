import { MINUTE } from "../common/time";
import type { Clock } from "../ports";
import type { LocalStorage } from "../stores/store-context";

const KEY = "resumed-runs";
/** A run that crashes the app does so soon after it is resumed, as it goes on with the same page. */
const SAFE_AFTER = 5 * MINUTE;

/** Notes which runs were just resumed, so that one that crashes the app does not do so at every start. */
export class ResumeGuard {
	private readonly timers = new Map<string, () => void>();

	constructor(
		private readonly local: LocalStorage | undefined,
		private readonly clock: Clock,
	) {}

	diedAtLastResume(run: string): boolean {
		return this.marked().includes(run);
	}

	watch(run: string): void {
		this.clear(run);
		this.local?.set(KEY, [...this.marked(), run].join(" "));
		this.timers.set(
			run,
			this.clock.after(SAFE_AFTER, () => this.clear(run)),
		);
	}

	clear(run: string): void {
		this.timers.get(run)?.();
		this.timers.delete(run);
		const others = this.marked().filter((id) => id !== run);
		if (this.diedAtLastResume(run)) this.local?.set(KEY, others.join(" "));
	}

	/** For when the app ends in good order. */
	clearWatched(): void {
		for (const run of [...this.timers.keys()]) this.clear(run);
	}

	private marked(): string[] {
		return this.local?.get(KEY)?.split(" ") ?? [];
	}
}
