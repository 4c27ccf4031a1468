import type { Failure } from "../../stores/failed-log";
import type { Engine } from "../../vault/engine";

/** The failed links as they were last loaded, oldest first. */
export function listFailures({ stores }: Engine): Failure[] {
	return stores.failed.list();
}

/** A number that changes whenever the list does. */
export function failuresRevision({ stores }: Engine): number {
	return stores.failed.file.revision;
}

/** The failed links as they are on disk now, which another process may have changed. */
export async function loadFailures(engine: Engine): Promise<Failure[]> {
	await engine.stores.failed.file.load();
	return listFailures(engine);
}

export function clearFailures({ stores }: Engine, failures: Failure[]): Promise<void> {
	return stores.holding(() => {
		for (const failure of failures) stores.failed.remove(failure);
	});
}
