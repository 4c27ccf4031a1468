import * as v from "valibot";
import { AnchorSchema } from "./anchor-schema";
import { RecordFile, type StoreContext } from "./record-file";

const ChangeSchema = v.object({ was: v.string(), now: v.string(), anchor: AnchorSchema });

const WriteSchema = v.object({
	/** The id of the run that wrote. */
	undoId: v.string(),
	title: v.string(),
	note: v.string(),
	time: v.number(),
	changes: v.array(ChangeSchema),
	/** False from before the note is written until after, when a crash would leave it in doubt. */
	certain: v.boolean(),
	/** Made by an automatic run. */
	quiet: v.optional(v.boolean()),
});

/** One edit: the text that was there, the text that is there now, and where. */
export type Change = v.InferOutput<typeof ChangeSchema>;
/** One write to one note. */
export type JournalEntry = v.InferOutput<typeof WriteSchema>;

const KEPT_RUNS = 10;

/** Every edit of the latest runs, so that they can be taken back. */
export class UndoJournal {
	readonly file: RecordFile<JournalEntry>;

	constructor(context: StoreContext) {
		this.file = new RecordFile({ name: "undo", version: 1, schema: WriteSchema }, context);
	}

	/** The writes of the run that wrote last, or of the one named: newest first, with their keys. */
	lastRun(named?: string): [string, JournalEntry][] {
		const entries = this.file.entries().reverse();
		const undoId = named ?? entries[0]?.[1].undoId;
		return entries.filter(([, entry]) => entry.undoId === undoId);
	}

	/** Automatic runs are many and small, so they do not push the user's own out. */
	forgetOldRuns(): void {
		const entries = this.file.entries().reverse();
		const latest = (isQuiet: boolean): string[] => {
			const ids = entries.flatMap(([, { undoId, quiet = false }]) =>
				quiet === isQuiet ? undoId : [],
			);
			return [...new Set(ids)].slice(0, KEPT_RUNS);
		};
		const kept = new Set([...latest(false), ...latest(true)]);
		for (const [key, { undoId }] of entries) if (!kept.has(undoId)) this.file.delete(key);
	}

	followRenames(renames: Map<string, string>): void {
		for (const [key, entry] of this.file.entries()) {
			const note = renames.get(entry.note);
			if (note !== undefined) this.file.set(key, { ...entry, note });
		}
	}
}
