import { isCopyFailure } from "../../stores/failed-log";
import type { Engine } from "../../vault/engine";
import type { Forecast } from "../report/forecast";

/** Left by a folder's first runs if they only looked up, since their stores look like those of any run. */
const ONLY_LOOKED_UP = "only-looked-up";

/** Whether a run would have pages captured, which makes their addresses public. */
export function publishes({ services }: Forecast): boolean {
	return services.some(({ captures }) => captures);
}

/** Whether links of this vault may have been published before. Writes nothing. */
export async function hasPublished({ ports, stores }: Engine): Promise<boolean> {
	if ((await ports.storage.size(ONLY_LOOKED_UP)) !== undefined) return false;
	const { snapshots, runs, failed, journal } = stores;
	for (const file of [snapshots.file, snapshots.queue, runs.file, failed.file, journal.file])
		await file.load();
	// Saving copies leaves entries too, but publishes nothing.
	return (
		snapshots.file.count + snapshots.queue.count > 0 ||
		runs.list().some(({ spec }) => spec.job !== "copy") ||
		failed.list().some((failure) => !isCopyFailure(failure)) ||
		journal.file.values().some(({ created }) => !created)
	);
}

/** Call it before a run in a vault that has not published yet. */
export async function recordFirstRun(
	{ ports: { storage } }: Engine,
	forecast: Forecast,
): Promise<void> {
	if (publishes(forecast)) await storage.remove(ONLY_LOOKED_UP);
	else if (forecast.links > 0)
		await storage.write(ONLY_LOOKED_UP, "No run has had a page of this folder captured yet.\n");
}
