import type { Engine } from "../../vault/engine";
import type { Plan, PlannedLink, PlannedNote } from "../plan/plan";

/** `stopped`, `paused` and `offline` keep their work for later. */
export type RunState = "running" | "paused" | "offline" | "stopped" | "finished" | "cancelled";

/** Whether another device has taken the run over, or another process has ended it. */
export function isTakenAway({ stores: { runs } }: Engine, { spec, isStored }: Plan): boolean {
	const owner = runs.ownerOf(spec.id);
	return owner ? owner === "another device" : runs.hasOwners && isStored === true;
}

/** Brings the stored copy of a run in line with it. */
export function storeRun(engine: Engine, plan: Plan, state: RunState): void {
	const { stores } = engine;
	if (stores.runs.ownerOf(plan.spec.id) === "another device") return;
	if (state === "finished" || state === "cancelled" || isTakenAway(engine, plan))
		return stores.forgetRun(plan.spec.id);
	stores.runs.take(plan.spec.id);
	stores.runs.putSpec({ ...plan.spec, paused: state === "paused" });
	if (plan.isStored) return;
	plan.isStored = true;
	for (const note of plan.notes) storeNote(engine, plan, note);
}

/** Names the URLs that are left, so that a resumed run sends nothing that was added since. */
export function storeNote(
	{ stores: { runs } }: Engine,
	{ spec }: Plan,
	{ target, links, older = new Set() }: PlannedNote,
): void {
	const open = links.filter(({ result }) => !result);
	const isCopyRetry = ({ action }: PlannedLink): boolean =>
		action === "copy" && target.copyUrls !== undefined;
	const urlsOf = (some: PlannedLink[]): string[] => [...new Set(some.map(({ url }) => url))];
	const urls = urlsOf(open.filter((link) => !isCopyRetry(link)));
	const copyUrls = target.copyUrls && urlsOf(open.filter(isCopyRetry));
	const olderUrls = older.size > 0 ? urlsOf([...older]) : undefined;
	if (open.length > 0 || olderUrls)
		runs.putTarget(spec.id, { ...target, urls, copyUrls, older: olderUrls });
	else runs.removeTarget(spec.id, target.note);
}
