import type { Profile } from "../../profiles/profile";
import type { Failure } from "../../stores/failed-log";
import { VaultBusyError } from "../../stores/vault-lock";
import type { Engine } from "../../vault/engine";
import { linesOfFailures } from "./failed-lines";
import { loadFailures } from "./failed-list";

/** Gives each entry its number of links, and drops one that has none, unless another process has the vault. */
async function storeCounts({ stores }: Engine, counts: Map<Failure, number>): Promise<void> {
	await stores
		.holding(() => {
			for (const [failure, links] of counts) {
				const entry = stores.failed.find(failure);
				if (entry?.time !== failure.time) continue;
				if (links === 0) stores.failed.remove(entry);
				else stores.failed.put({ ...entry, links });
			}
		})
		.catch((error: unknown) => {
			if (!(error instanceof VaultBusyError)) throw error;
		});
}

/**
 * The failed links as the notes are now: without those that have a snapshot or are gone. The log is
 * corrected too. `notes` limits which notes are read, and an entry in any other note has no lines.
 */
export async function failuresWithLines(
	engine: Engine,
	profile: Profile,
	notes?: ReadonlySet<string>,
): Promise<Map<Failure, number[] | undefined>> {
	const all = await loadFailures(engine);
	const chosen = all.filter(({ note }) => notes?.has(note) ?? true);
	const linesOf = chosen.length > 0 ? await linesOfFailures(engine, profile, chosen) : undefined;
	const current = new Map<Failure, number[] | undefined>();
	const changed = new Map<Failure, number>();
	for (const failure of all) {
		const lines = linesOf?.get(failure);
		if (!lines || lines.length === (failure.links ?? 1)) current.set(failure, lines);
		else {
			changed.set(failure, lines.length);
			if (lines.length > 0) current.set({ ...failure, links: lines.length }, lines);
		}
	}
	if (changed.size > 0) await storeCounts(engine, changed);
	return current;
}

/** The same, without the lines. */
export async function recountFailures(
	engine: Engine,
	profile: Profile,
	notes?: ReadonlySet<string>,
): Promise<Failure[]> {
	return [...(await failuresWithLines(engine, profile, notes)).keys()];
}
