/** Prints one figure beside its target. A missed target fails the benchmark. */
export function report(work: string, figure: string, target: string, isMet: boolean) {
	console.log(`${isMet ? "ok    " : "MISSED"}  ${work}: ${figure} (target: ${target})`);
	if (!isMet) process.exitCode = 1;
}

export const mean = (values: number[]) =>
	values.reduce((sum, value) => sum + value) / values.length;

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function timed(work: () => unknown) {
	const start = performance.now();
	await work();
	return performance.now() - start;
}
