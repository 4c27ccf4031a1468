import { count } from "../../common/wording";
import { loadPendingSubmissions } from "../../vault/status";
import type { Context } from "../context";
import { tell } from "../notices";

export async function checkPending({ engine, runs, settings }: Context): Promise<void> {
	const pending = await loadPendingSubmissions(engine);
	if (pending.length === 0) return tell("No snapshots are pending.");
	await runs.resumeUnfinished(() => settings.trusted());
	runs.reconnect();
	engine.chain.watch.checkNow();
	const isWatched = runs.active.some(({ state }) => state === "running");
	tell(
		isWatched
			? `Checking ${count(pending.length, "pending snapshot")}.`
			: "Resume the run in the Everlink panel to check its pending snapshots.",
	);
}
