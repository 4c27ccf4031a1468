import * as v from "valibot";
import { DAY } from "../common/time";
import { RecordFile } from "./record-file";
import type { StoreContext } from "./store-context";

const Entry = v.object({
	/** When the list was started, which also marks the captures that belong to it. */
	startedAt: v.number(),
	title: v.optional(v.string()),
	outlinks: v.optional(v.array(v.string())),
	/** Set while some provider has yet to capture the page. */
	isOpen: v.optional(v.boolean()),
});

const KEPT_FOR = 30 * DAY;

/** What a list of URLs needs in order to be resumed. The snapshots themselves are known snapshots. */
export class SavedLists {
	/** Keyed by the list's name, and by name and page for each page that has a snapshot. */
	readonly file: RecordFile<v.InferOutput<typeof Entry>>;

	constructor(context: StoreContext) {
		this.file = new RecordFile({ name: "saves", version: 1, schema: Entry }, context);
	}

	/** Returns when the list was started, which is now unless it is resumed. */
	open(list: string, now: number, isResumed: boolean): number {
		const startedAt = (isResumed ? this.file.get(list)?.startedAt : undefined) ?? now;
		for (const [key, entry] of this.file.entries()) {
			const isOutdated = key.startsWith(`${list} `) && entry.startedAt !== startedAt;
			if (isOutdated || entry.startedAt < now - KEPT_FOR) this.file.delete(key);
		}
		this.file.set(list, { startedAt });
		return startedAt;
	}
}
