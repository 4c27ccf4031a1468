import { OutOfTime } from "../common/time";
import { nodeClock } from "../node/node-clock.mts";
import { EXIT } from "./exit.mts";
import type { Terminal } from "./output/terminal.mts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * The first Ctrl-C aborts the signal with `Interrupted`, and the deadline aborts it with
 * `OutOfTime`, so that the work can end cleanly. The second Ctrl-C ends the process.
 */
export async function interruptibly<T>(
	terminal: Terminal,
	work: (signal: AbortSignal) => Promise<T>,
	deadline?: number,
): Promise<T> {
	const controller = new AbortController();
	let wasAsked = false;
	const onSignal = (): void => {
		if (wasAsked) process.exit(EXIT.interrupted);
		wasAsked = true;
		terminal.say("Stopping…");
		controller.abort(new Interrupted());
	};
	const cancelTimer =
		deadline === undefined
			? undefined
			: nodeClock.after(Math.max(0, deadline - nodeClock.now()), () =>
					controller.abort(new OutOfTime()),
				);
	for (const name of SIGNALS) process.on(name, onSignal);
	try {
		return await work(controller.signal);
	} finally {
		cancelTimer?.();
		for (const name of SIGNALS) process.off(name, onSignal);
	}
}

export class Interrupted extends Error {
	override name = "Interrupted";
	override message = "Stopped.";
}
