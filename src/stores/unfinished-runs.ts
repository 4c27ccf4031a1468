import * as v from "valibot";
import { CHAIN_MEMBERS } from "../profiles/chains";
import { ProfileSchema, SNAPSHOT_CHOICES } from "../profiles/profile";
import { AnchorSchema } from "./anchor-schema";
import { RecordFile, type StoreContext } from "./record-file";

const OrderSchema = v.object({
	id: v.string(),
	/** Names the run for the user: "Archive all links in vault". */
	title: v.string(),
	startedAt: v.number(),
	profile: ProfileSchema,
	/** Absent when the profile is not one of the vault's own. */
	profileName: v.optional(v.string()),
	force: v.boolean(),
	snapshot: v.picklist(SNAPSHOT_CHOICES),
	chain: v.optional(v.array(v.picklist(CHAIN_MEMBERS))),
	/** These two are in place of the profile's. */
	fallBack: v.optional(v.boolean()),
	mode: v.optional(v.picklist(["append", "replace"])),
	/** Properties to archive on top of the profile's. */
	alsoProperties: v.optional(v.array(v.string())),
	/** No archive link is refreshed, whatever its age. */
	keepsLinks: v.optional(v.boolean()),
	/** Only the links that are dead, or also those that are suspect. */
	rescue: v.optional(v.picklist(["dead", "suspect"])),
	/** Nobody asked for it just now, so it shows no progress. */
	quiet: v.optional(v.boolean()),
	/** The user is waiting for it, so it goes ahead of other runs. */
	urgent: v.boolean(),
	/** The user picked the links, so the profile's path and word patterns do not apply. */
	handPicked: v.boolean(),
	paused: v.optional(v.boolean()),
});

const TargetSchema = v.object({
	note: v.string(),
	/** Only links to these. Every link in the note when absent. */
	urls: v.optional(v.array(v.string())),
	/** Only these occurrences: a selection. */
	places: v.optional(v.array(v.object({ url: v.string(), anchor: AnchorSchema }))),
});

/** What a run was asked to do: the options of the one archiving flow. */
export type Order = v.InferOutput<typeof OrderSchema>;
/** One note of a run's scope. */
export type Target = v.InferOutput<typeof TargetSchema>;

export interface UnfinishedRun {
	order: Order;
	targets: Target[];
}

/** Keyed by the run's id for its order, and by id and note for each note that is left to do. */
const Entry = v.union([
	v.object({ order: OrderSchema }),
	v.object({ run: v.string(), target: TargetSchema }),
]);

/** The work that a later start takes up after a quit or a crash. */
export class UnfinishedRuns {
	readonly file: RecordFile<v.InferOutput<typeof Entry>>;

	constructor(context: StoreContext) {
		this.file = new RecordFile({ name: "runs", version: 1, schema: Entry }, context);
	}

	list(): UnfinishedRun[] {
		const entries = this.file.values();
		const targetsOf = (id: string): Target[] =>
			entries.flatMap((entry) => ("run" in entry && entry.run === id ? entry.target : []));
		return this.orders().map((order) => ({ order, targets: targetsOf(order.id) }));
	}

	get isEmpty(): boolean {
		return this.file.count === 0;
	}

	putOrder(order: Order): void {
		this.file.set(order.id, { order });
	}

	putTarget(run: string, target: Target): void {
		this.file.set(`${run} ${target.note}`, { run, target });
	}

	removeTarget(run: string, note: string): void {
		this.file.delete(`${run} ${note}`);
	}

	remove(run: string): void {
		for (const [key, entry] of this.file.entries()) {
			if (key === run || ("run" in entry && entry.run === run)) this.file.delete(key);
		}
	}

	followRenames(renames: Map<string, string>): void {
		const moved = this.file
			.values()
			.flatMap((entry) => ("run" in entry && renames.has(entry.target.note) ? entry : []));
		for (const { run, target } of moved) this.removeTarget(run, target.note);
		for (const { run, target } of moved)
			this.putTarget(run, { ...target, note: renames.get(target.note) ?? target.note });
	}

	private orders(): Order[] {
		return this.file.values().flatMap((entry) => ("order" in entry ? entry.order : []));
	}
}
