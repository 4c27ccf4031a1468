import type { RunOptions } from "../profiles/run-spec";

/** A rescue is the archiving flow over broken links only, and it never captures. */
export function rescueOptions({ suspect = false, replace = false } = {}): Omit<
	RunOptions,
	"title"
> {
	return {
		rescue: suspect ? "suspect" : "dead",
		snapshot: "note-date",
		force: false,
		mode: replace ? "replace" : "append",
	};
}
