import type { Target } from "../../notes/targets";
import { NO_HISTORY } from "../../profiles/link-rules";
import { insertingMode } from "../../profiles/profile";
import type { RunSpec } from "../../profiles/run-spec";
import { describeSkip } from "../../profiles/skip";
import type { Snapshot } from "../../providers/provider";
import type { Engine } from "../../vault/engine";
import { journaledEdit } from "../../vault/journaled-edit";
import { makePlan } from "../plan/planner";
import { archiveEdits } from "./archive-edits";

/** Makes a snapshot that the user picked a link's archive link. Resolves with why not, if it was not. */
export function insertSnapshot(
	engine: Engine,
	spec: RunSpec,
	target: Target,
	snapshot: Snapshot,
): Promise<string | undefined> {
	return engine.stores.holding(async () => {
		const mode = insertingMode(spec.profile);
		const profile = { ...spec.profile, copies: "never" as const };
		// The user has chosen, so what we know of the page's health does not count.
		const plan = await makePlan(engine, { ...spec, mode, profile }, [target], NO_HISTORY);
		const [skip] = plan.notes.flatMap(({ skipped }) => skipped);
		const [link] = plan.notes.flatMap(({ links }) => links);
		if (!link)
			return (
				plan.unreadable[0]?.reason ??
				(skip ? describeSkip(skip) : "the link is no longer in the note")
			);
		const found = { snapshot, origin: "reused" as const };
		const { edits, results } = await journaledEdit(engine, spec, target, (note) =>
			archiveEdits(engine, plan, target, note, () => found),
		);
		if (edits.length > 0) return undefined;
		return (
			results[0]?.reason ??
			(link.action === "record"
				? "an edit in a heading, a field or a link card would break other things"
				: "it has this snapshot already")
		);
	});
}
