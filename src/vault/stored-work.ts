import type { Engine } from "./engine";

export type StoredWork = "failed" | "pending" | "undo";

/** Reads the stores that `hasStoredWork` asks, if they have changed on disk. */
export async function loadStoredWork({ stores }: Engine): Promise<void> {
	for (const file of [stores.failed.file, stores.snapshots.queue, stores.journal.file])
		await file.load();
}

/** Whether there are failed links, pending submissions or edits to undo, as last loaded. */
export function hasStoredWork({ stores }: Engine, kind: StoredWork): boolean {
	const { failed, snapshots, journal } = stores;
	return { failed: failed.file, pending: snapshots.queue, undo: journal.file }[kind].count > 0;
}
