import type { RunOptions } from "../../profiles/run-spec";

/**
 * A copy run is the archiving flow with a copy in place of a snapshot. The other options see to it
 * that an earlier release, which does not know `job`, would neither capture nor edit if it resumed the run.
 */
export function copyOptions(): Omit<RunOptions, "title"> {
	return { job: "copy", snapshot: "existing", mode: "record", force: false };
}
