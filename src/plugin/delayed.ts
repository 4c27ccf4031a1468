import { onAbort } from "../common/time";
import type { Engine } from "../vault/engine";
import { launch } from "./notices";

/** Work that waits for quiet: each `start` begins the wait anew. Unloading ends it. */
export class Delayed {
	private cancel: (() => void) | undefined;

	constructor(
		private readonly engine: Engine,
		private readonly work: () => unknown,
	) {
		onAbort(engine.closing, () => this.stop());
	}

	start(delay: number): void {
		this.stop();
		if (!this.engine.closing.aborted)
			this.cancel = this.engine.ports.clock.after(delay, () => launch(this.work));
	}

	stop(): void {
		this.cancel?.();
	}
}
