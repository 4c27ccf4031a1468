import type { RunSpec } from "../../profiles/run-spec";

/** Which pages a run copies. With `existing` it makes none, but links to one that is there. */
export type CopyPolicy = "only" | "always" | "fallback" | "existing" | "never";

export function copyPolicyOf({ job, rescue, profile }: RunSpec): CopyPolicy {
	if (job === "copy") return "only";
	return rescue ? "existing" : profile.copies;
}
