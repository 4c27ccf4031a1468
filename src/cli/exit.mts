export const EXIT = { done: 0, someFailed: 1, allFailed: 2, usage: 64, interrupted: 130 } as const;

export function exitCodeFor(succeeded: number, failed: number): number {
	if (failed === 0) return EXIT.done;
	return succeeded > 0 ? EXIT.someFailed : EXIT.allFailed;
}
