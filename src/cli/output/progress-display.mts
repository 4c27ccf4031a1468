import { describeProgress, type RunProgress } from "../../archiving/report/progress";
import { MINUTE, SECOND } from "../../common/time";
import type { Clock } from "../../ports";
import type { Terminal } from "./terminal.mts";

const BAR_WIDTH = 20;
const REDRAW_GAP = SECOND / 2;
const FIRST_LOG_GAP = MINUTE / 2;
/** Some CI services end a job that has printed nothing for ten minutes. */
const LONGEST_LOG_GAP = 9 * MINUTE;

function barOf(progress: RunProgress): string {
	const { settled, total } = progress.refreshing ?? progress;
	const filled = Math.floor((BAR_WIDTH * settled) / Math.max(total, 1));
	return "█".repeat(filled) + "░".repeat(BAR_WIDTH - filled);
}

/**
 * Shows a bar on a terminal. Elsewhere it prints a line now and then, less often as the work goes
 * on. Returns the function that ends this.
 */
export function showProgress(
	terminal: Terminal,
	clock: Clock,
	read: () => RunProgress,
): () => void {
	let gap = terminal.isInteractive ? REDRAW_GAP : FIRST_LOG_GAP;
	const draw = (): void => {
		const progress = read();
		const line = `${describeProgress(progress)}. ${progress.activity}`;
		if (terminal.isInteractive) terminal.setStatus(`${barOf(progress)} ${line}`);
		else {
			terminal.say(`${line}.`);
			gap = Math.min(2 * gap, LONGEST_LOG_GAP);
		}
		cancel = clock.after(gap, draw);
	};
	let cancel = clock.after(gap, draw);
	return () => {
		cancel();
		terminal.setStatus("");
	};
}
