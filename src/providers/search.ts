import type { Search, Snapshot } from "./provider";

/** Answers a search from a whole list, for the archives that can only list. */
export function pickSnapshot(
	snapshots: Snapshot[],
	{ near = Infinity }: Search,
): Snapshot | undefined {
	const oldestFirst = [...snapshots].sort((a, b) => a.time - b.time);
	return oldestFirst.findLast(({ time }) => time <= near) ?? oldestFirst[0];
}
