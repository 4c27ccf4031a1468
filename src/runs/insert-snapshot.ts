import { NO_KNOWLEDGE } from "../profiles/link-rules";
import { describeSkip } from "../profiles/skip";
import type { Snapshot } from "../providers/provider";
import type { Order, Target } from "../stores/unfinished-runs";
import { archiveEdits } from "./archive-edits";
import type { Engine } from "./engine";
import { journaledEdit } from "./journaled-edit";
import { makePlan } from "./planner";

/** Makes a snapshot that the user picked a link's archive link. Resolves with why not, if it was not. */
export function insertSnapshot(
	engine: Engine,
	order: Order,
	target: Target,
	snapshot: Snapshot,
): Promise<string | undefined> {
	return engine.stores.holding(async () => {
		// The user has chosen, so what we know of the page's health does not count.
		const plan = await makePlan(engine, order, [target], NO_KNOWLEDGE);
		const [skip] = plan.notes.flatMap(({ skipped }) => skipped);
		const [link] = plan.notes.flatMap(({ links }) => links);
		if (!link)
			return (
				plan.unreadable[0]?.reason ??
				(skip ? describeSkip(skip) : "the link is no longer in the note")
			);
		const found = { snapshot, origin: "reused" as const };
		const { edits, results } = await journaledEdit(engine, order, target, (text) =>
			archiveEdits(plan, engine.providers, target, text, () => found),
		);
		if (edits.length > 0) return undefined;
		return (
			results[0]?.reason ??
			(link.action === "record"
				? "an edit in a heading or a field would break other things"
				: "it has this snapshot already")
		);
	});
}
