import * as v from "valibot";
import type { Target } from "../notes/targets";
import { type RunSpec, RunSpecSchema } from "../profiles/run-spec";
import { AnchorSchema } from "./anchor-schema";
import { RecordFile } from "./record-file";
import type { StoreContext } from "./store-context";

export interface RunTarget extends Target {
	/** The URLs that the run has given an older snapshot and has yet to refresh. */
	older?: string[];
	/** The URLs that a retry has to copy, where it also has others to archive. */
	copyUrls?: string[];
}

const TargetSchema: v.GenericSchema<unknown, RunTarget> = v.object({
	note: v.string(),
	urls: v.optional(v.array(v.string())),
	older: v.optional(v.array(v.string())),
	copyUrls: v.optional(v.array(v.string())),
	places: v.optional(v.array(v.object({ url: v.string(), anchor: AnchorSchema }))),
});

export interface UnfinishedRun {
	spec: RunSpec;
	targets: RunTarget[];
}

/**
 * A run's specification is stored as `order`, under the run's id. Each note that is left to do is
 * stored under the id and the note's path. Its device has a key of its own, so that what a device
 * stores before it hears of a takeover does not undo that.
 */
const Entry = v.union([
	v.object({ order: RunSpecSchema }),
	v.object({ run: v.string(), target: TargetSchema }),
	v.object({ device: v.string() }),
]);

const ownerKey = (run: string): string => `owner ${run}`;

/** The work that a later start takes up after a quit or a crash. */
export class UnfinishedRuns {
	readonly file: RecordFile<v.InferOutput<typeof Entry>>;

	constructor(private readonly context: StoreContext) {
		this.file = new RecordFile({ name: "runs", version: 1, schema: Entry }, context);
	}

	list(): UnfinishedRun[] {
		const entries = this.file.values();
		const targetsOf = (id: string): RunTarget[] =>
			entries.flatMap((entry) => ("run" in entry && entry.run === id ? entry.target : []));
		return this.specs().map((spec) => ({ spec, targets: targetsOf(spec.id) }));
	}

	get isEmpty(): boolean {
		return this.specs().length === 0;
	}

	/** Whether runs belong to devices. In a plain folder they belong to whoever holds the lock. */
	get hasOwners(): boolean {
		return this.context.device !== undefined;
	}

	ownerOf(run: string): "this device" | "another device" | undefined {
		const entry = this.file.get(ownerKey(run));
		if (!this.hasOwners || !entry || !("device" in entry)) return undefined;
		return entry.device === this.context.device ? "this device" : "another device";
	}

	/** Makes a run this device's. */
	take(run: string): void {
		const { device } = this.context;
		if (device !== undefined && this.ownerOf(run) !== "this device")
			this.file.set(ownerKey(run), { device });
	}

	putSpec(spec: RunSpec): void {
		this.file.set(spec.id, { order: spec });
	}

	putTarget(run: string, target: RunTarget): void {
		this.file.set(`${run} ${target.note}`, { run, target });
	}

	removeTarget(run: string, note: string): void {
		this.file.delete(`${run} ${note}`);
	}

	remove(run: string): void {
		this.file.delete(ownerKey(run));
		for (const [key, entry] of this.file.entries()) {
			if (key === run || ("run" in entry && entry.run === run)) this.file.delete(key);
		}
	}

	followRenames(renames: Map<string, string>): void {
		const moved = this.file
			.values()
			.flatMap((entry) => ("run" in entry && renames.has(entry.target.note) ? entry : []))
			.filter(({ run }) => this.ownerOf(run) !== "another device");
		for (const { run, target } of moved) this.removeTarget(run, target.note);
		for (const { run, target } of moved)
			this.putTarget(run, { ...target, note: renames.get(target.note) ?? target.note });
	}

	specs(): RunSpec[] {
		return this.file.values().flatMap((entry) => ("order" in entry ? entry.order : []));
	}
}
