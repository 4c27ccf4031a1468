import { EXIT } from "./exit.mts";
import type { Terminal } from "./output/terminal.mts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The first Ctrl-C aborts the signal, so that the work can end cleanly. The second ends the process. */
export async function interruptibly<T>(
	terminal: Terminal,
	work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
	const controller = new AbortController();
	const onSignal = (): void => {
		if (controller.signal.aborted) process.exit(EXIT.interrupted);
		terminal.say("Stopping…");
		controller.abort(new Interrupted());
	};
	for (const name of SIGNALS) process.on(name, onSignal);
	try {
		return await work(controller.signal);
	} finally {
		for (const name of SIGNALS) process.off(name, onSignal);
	}
}

export class Interrupted extends Error {
	override name = "Interrupted";
	override message = "Stopped.";
}
