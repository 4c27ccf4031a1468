import type { Target } from "../../notes/targets";
import type { SnapshotChoice } from "../../profiles/profile";
import type { RunOptions } from "../../profiles/run-spec";
import { wholeVault } from "../commands/scopes";
import type { Context } from "../context";

export const RECOMMENDED_SNAPSHOT = "note-date";

/** The snapshot is chosen for this run only: a link that is added to an old note tomorrow wants a recent one. */
export function vaultRun(
	{ app }: Context,
	snapshot: SnapshotChoice = RECOMMENDED_SNAPSHOT,
): { options: RunOptions; targets: Target[] } {
	const { name, targets } = wholeVault(app);
	return { options: { title: `Archive ${name}`, snapshot }, targets };
}
