import * as v from "valibot";
import { AnchorSchema } from "./anchor-schema";
import { RecordFile } from "./record-file";
import type { StoreContext } from "./store-context";

const ChangeSchema = v.object({
	/** As the file spelled it, with a canvas's escapes, so that undo restores every byte. */
	was: v.string(),
	/** As a person reads it, so that it is found however the file is spelled by then. */
	now: v.string(),
	anchor: AnchorSchema,
	/** In a canvas, the card that was edited. The anchor's offset counts from its start. */
	card: v.optional(v.string()),
});

const CreatedSchema = v.object({
	/** A copy is a note. A file, such as a PDF, lies beside its copy, and an image is embedded. */
	kind: v.picklist(["copy", "file", "image"]),
	/** The page that a copy or a file was saved from. */
	source: v.optional(v.string()),
	/** Tells whether the file is still as it was made. */
	checksum: v.string(),
});

const WriteSchema = v.object({
	/** The id of the run that wrote. */
	undoId: v.string(),
	title: v.string(),
	note: v.string(),
	time: v.number(),
	changes: v.array(ChangeSchema),
	/** False while the note is being written, by the run or by its undo, as a crash leaves that in doubt. */
	certain: v.boolean(),
	/** How many times an undo has found the note absent. */
	absences: v.optional(v.number()),
	/** Made by an automatic run. */
	quiet: v.optional(v.boolean()),
	/** Present when the run made the file at `note`. There are no changes then. */
	created: v.optional(CreatedSchema),
});

/** One edit: the text that was there, the text that is there now, and where. */
export type Change = v.InferOutput<typeof ChangeSchema>;
export type CreatedFile = v.InferOutput<typeof CreatedSchema>;
/** One write to one note, or the making of one file. */
export type JournalEntry = v.InferOutput<typeof WriteSchema>;

const KEPT_RUNS = 10;

/** Every edit and new file of the latest runs, so that they can be taken back. */
export class UndoJournal {
	readonly file: RecordFile<JournalEntry>;
	private flushedRevision = 0;

	constructor(context: StoreContext) {
		this.file = new RecordFile({ name: "undo", version: 1, schema: WriteSchema }, context);
	}

	/** Resolves once the journal is on disk at least as it was at this revision of its file. */
	async flushUpTo(revision: number): Promise<void> {
		if (this.flushedRevision >= revision) return;
		const current = this.file.revision;
		await this.file.flush();
		this.flushedRevision = current;
	}

	/** The writes of a run, newest first, with their keys. */
	writesOf(undoId: string | undefined): [string, JournalEntry][] {
		return this.file
			.entries()
			.filter(([, entry]) => entry.undoId === undoId)
			.reverse();
	}

	/** The notes whose last write may have been cut short by a crash. */
	notesInDoubt(): Set<string> {
		return new Set(this.file.values().flatMap(({ note, certain }) => (certain ? [] : note)));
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
