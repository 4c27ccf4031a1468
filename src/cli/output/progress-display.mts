import { describeProgress, type RunProgress } from "../../archiving/report/progress";
import { MINUTE, SECOND } from "../../common/time";
import type { Clock } from "../../ports";
import type { Terminal } from "./terminal.mts";

const BAR_WIDTH = 20;

/** A bar in a terminal; elsewhere a plain line now and then, when there is news. Returns its end. */
export function showProgress(
	terminal: Terminal,
	clock: Clock,
	read: () => RunProgress,
): () => void {
	let said = "";
	let cancel: () => void;
	const draw = (): void => {
		const progress = read();
		const line = `${describeProgress(progress)}. ${progress.activity}`;
		const { settled, total } = progress.refreshing ?? progress;
		const news = `${settled} ${progress.activity.split(";", 1).join()}`;
		if (terminal.isInteractive) {
			const filled = Math.floor((BAR_WIDTH * settled) / Math.max(total, 1));
			terminal.setStatus(`${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${line}`);
		} else if (news !== said) terminal.say(`${line}.`);
		said = news;
		schedule();
	};
	const schedule = (): void => {
		cancel = clock.after(terminal.isInteractive ? SECOND / 2 : MINUTE / 2, draw);
	};
	schedule();
	return () => {
		cancel();
		terminal.setStatus("");
	};
}
