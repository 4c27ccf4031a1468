import type { RunOptions } from "../order";

/** A rescue is the archiving flow over ailing links only, which never captures. */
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
