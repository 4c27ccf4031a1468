import type { Engine } from "../runs/engine";

const INTERVAL = 500;

/** Calls `draw` now, and soon after each change, but never often. Returns its end. */
export function keepDrawn(engine: Engine, draw: () => void): () => void {
	let cancel: (() => void) | undefined;
	const stopListening = engine.onChange(() => {
		cancel ??= engine.ports.clock.after(INTERVAL, () => {
			cancel = undefined;
			draw();
		});
	});
	draw();
	return () => {
		stopListening();
		cancel?.();
	};
}
