import type { Profile } from "../../profiles/profile";
import type { Failure } from "../../stores/failed-log";
import { VaultBusyError } from "../../stores/vault-lock";
import type { Engine } from "../../vault/engine";
import { linesOfFailures } from "./failed-lines";
import { loadFailures } from "./failed-list";

/**
 * The failed links as the notes are now: without those that have a snapshot or are gone. The log is
 * corrected too, unless another process has the vault. `notes` limits which notes are read.
 */
export async function recountFailures(
	engine: Engine,
	profile: Profile,
	notes?: ReadonlySet<string>,
): Promise<Failure[]> {
	const { stores } = engine;
	const all = await loadFailures(engine);
	const chosen = all.filter(({ note }) => notes?.has(note) ?? true);
	if (chosen.length === 0) return all;
	const changed = new Map<Failure, number>();
	for (const [failure, lines] of await linesOfFailures(engine, profile, chosen))
		if (lines.length !== (failure.links ?? 1)) changed.set(failure, lines.length);
	if (changed.size === 0) return all;
	await stores
		.holding(() => {
			for (const [failure, links] of changed) {
				const entry = stores.failed.find(failure);
				if (entry?.time !== failure.time) continue;
				if (links === 0) stores.failed.remove(entry);
				else stores.failed.put({ ...entry, links });
			}
		})
		.catch((error: unknown) => {
			if (!(error instanceof VaultBusyError)) throw error;
		});
	return all.flatMap((failure) => {
		const links = changed.get(failure);
		return links === undefined ? failure : links === 0 ? [] : { ...failure, links };
	});
}
