import { onAbort } from "../common/time";
import type { Engine } from "../vault/engine";

const INTERVAL = 500;

/** Calls `draw` now, and soon after each change, but never often. Returns its end, which unloading also brings. */
export function keepDrawn(engine: Engine, draw: () => void): () => void {
	let cancel: (() => void) | undefined;
	const stopListening = engine.onChange(() => {
		cancel ??= engine.ports.clock.after(INTERVAL, () => {
			cancel = undefined;
			draw();
		});
	});
	const end = (): void => {
		stopListening();
		stopWatching();
		cancel?.();
	};
	const stopWatching = onAbort(engine.closing, end);
	draw();
	return end;
}
