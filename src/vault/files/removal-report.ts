import { count } from "../../common/wording";
import type { CreatedFile, JournalEntry } from "../../stores/undo-journal";

export type Kind = CreatedFile["kind"];

export type FileCounts = Record<Kind, number>;

/** What an undo did with the files that the run made. */
export interface RemovalReport {
	removed: FileCounts;
	/** `failed` marks a file that could not be removed. The next undo tries it again. */
	kept: { path: string; kind: Kind; reason: string; failed?: true }[];
}

/** Copies go first, since whether the others are still needed depends on which copies remain. */
export const KINDS: [Kind, string, string][] = [
	["copy", "copy", "copies"],
	["file", "file", "files"],
	["image", "image", "images"],
];

/** `2 copies and 5 images`, or nothing when all counts are zero. */
export function describeFileCounts(counts: FileCounts): string {
	const parts = KINDS.flatMap(([kind, one, many]) =>
		counts[kind] > 0 ? count(counts[kind], one, many) : [],
	);
	return [parts.slice(0, -1).join(", "), parts.at(-1)].filter(Boolean).join(" and ");
}

/** A file that was journaled again after a crash counts once. */
export function countCreated(writes: JournalEntry[]): FileCounts {
	const counts = { copy: 0, file: 0, image: 0 };
	for (const created of new Map(writes.map(({ note, created }) => [note, created])).values())
		if (created) counts[created.kind]++;
	return counts;
}

export function describeRemoval({ removed, kept }: RemovalReport): string[] {
	const listOf = (haveFailed: boolean): string => {
		const counts = countCreated([]);
		for (const { kind, failed = false } of kept) if (failed === haveFailed) counts[kind]++;
		return describeFileCounts(counts);
	};
	const [needed, failed] = [listOf(false), listOf(true)];
	return [
		`Removed ${describeFileCounts(removed) || "no copies"}.`,
		...(needed ? [`Kept what was changed or is still in use: ${needed}.`] : []),
		...(failed ? [`${failed} could not be removed. Undo again to retry.`] : []),
	];
}
