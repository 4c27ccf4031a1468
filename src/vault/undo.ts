import { createYielder } from "../common/time";
import { count, figure } from "../common/wording";
import { parseNote } from "../notes/formats/parse-note";
import { NoteError } from "../notes/note-text";
import type { TextEdit } from "../ports";
import type { JournalEntry } from "../stores/undo-journal";
import type { Engine } from "./engine";
import {
	countCreated,
	describeFileCounts,
	describeRemoval,
	type FileCounts,
	type RemovalReport,
} from "./files/removal-report";
import { removeCreated } from "./files/remove-created";
import { clearUpAfterCrash } from "./journaled-edit";
import { type Reversal, reversal } from "./reversal";

export interface UndoReport {
	/** The run's title. `undefined` when there was nothing to undo. */
	title?: string;
	undone: number;
	notes: number;
	missed: { note: string; text: string; reason: string }[];
	/** Present when notes were absent. Their edits stay on record, and this tells what the next undo does. */
	next?: "same-run" | "earlier-run";
	/** Present when the run saved copies. */
	copies?: RemovalReport;
}

/** Counts edits and then, with `unit`, the files that the run made. */
export interface UndoProgress {
	settled: number;
	total: number;
	unit?: "file";
}

/** After so many tries a note counts as deleted, and undo passes over it for as long as it is absent. */
const MOST_ABSENCES = 2;

/** What an undo would take back, for asking the user first. */
export interface UndoPreview {
	undoId: string;
	title: string;
	edits: number;
	notes: number;
	created: FileCounts;
}

export function canUndo({ stores }: Engine, undoId: string): boolean {
	return stores.journal.writesOf(undoId).length > 0;
}

/** The run that wrote last, unless all that is left of it lies in deleted notes. */
async function lastRunId({ stores, ports }: Engine): Promise<string | undefined> {
	const isAbsent = (note: string): Promise<boolean> =>
		ports.notes.read(note).then(
			() => false,
			(error: unknown) => error instanceof NoteError && error.missing,
		);
	for (const { undoId, note, absences = 0 } of stores.journal.file.values().reverse())
		if (absences < MOST_ABSENCES || !(await isAbsent(note))) return undoId;
	return undefined;
}

/** Describes the run that is named, or else the one that wrote last. */
export async function previewUndo(
	engine: Engine,
	undoId?: string,
): Promise<UndoPreview | undefined> {
	const { journal } = engine.stores;
	await journal.file.load();
	const writes = journal.writesOf(undoId ?? (await lastRunId(engine))).map(([, write]) => write);
	const [last] = writes;
	return (
		last && {
			undoId: last.undoId,
			title: last.title,
			edits: writes.reduce((sum, { changes }) => sum + changes.length, 0),
			notes: new Set(writes.flatMap(({ note, created }) => (created ? [] : note))).size,
			created: countCreated(writes),
		}
	);
}

/** Takes back one write. Its record stays if the note cannot be edited now. */
async function undoWrite(
	{ stores: { journal }, ports }: Engine,
	key: string,
	write: JournalEntry,
): Promise<Reversal & { error?: NoteError }> {
	let result: Reversal = { edits: [], missed: [] };
	const takeBack = (source: string): TextEdit[] => {
		const note = parseNote(write.note, source, ports.notes);
		result = reversal(note, write);
		return note.fileEdits(result.edits);
	};
	// After a crash, the next undo must know that these edits may be gone already.
	journal.file.set(key, { ...write, certain: false });
	await journal.file.save();
	try {
		await ports.notes.edit(write.note, takeBack, { isUndo: true });
	} catch (error) {
		if (!(error instanceof NoteError)) throw error;
		const absences = error.missing ? (write.absences ?? 0) + 1 : undefined;
		journal.file.set(key, { ...write, absences });
		return { edits: [], missed: write.changes, error };
	}
	journal.file.delete(key);
	return result;
}

/**
 * Takes back the edits of the run that wrote last, wherever they have moved in their notes, and
 * then removes the copies that it saved.
 * `undoId` names the run that the user was asked about, in case another has written since.
 */
export function undoLastRun(
	engine: Engine,
	undoId?: string,
	onProgress?: (progress: UndoProgress) => void,
): Promise<UndoReport> {
	const { stores, ports } = engine;
	return stores.holding(async () => {
		await clearUpAfterCrash(engine);
		const writes = stores.journal.writesOf(undoId ?? (await lastRunId(engine)));
		const [, last] = writes[0] ?? [];
		const report: UndoReport = { title: last?.title, undone: 0, notes: 0, missed: [] };
		// What is left of the run would put the edits back at the next start.
		for (const { spec } of stores.runs.list())
			if (spec.id === last?.undoId) stores.forgetRun(spec.id);
		await stores.save();

		const changed = new Set<string>();
		const yieldIfDue = createYielder(ports.clock);
		const total = writes.reduce((sum, [, { changes }]) => sum + changes.length, 0);
		let settled = 0;
		for (const [key, write] of writes.filter(([, { created }]) => !created)) {
			onProgress?.({ settled, total });
			settled += write.changes.length;
			const { note, absences = 0 } = write;
			const { edits, missed, error } = await undoWrite(engine, key, write);
			report.undone += edits.length;
			if (edits.length > 0) changed.add(note);
			const reason = error?.message ?? "it was changed or removed since";
			for (const { now } of missed) report.missed.push({ note, text: now.trim(), reason });
			if (error?.missing && report.next !== "same-run")
				report.next = absences + 1 < MOST_ABSENCES ? "same-run" : "earlier-run";
			await yieldIfDue();
		}
		const made = writes.filter(([, { created }]) => created);
		let files = 0;
		const onFile = (): void => onProgress?.({ settled: ++files, total: made.length, unit: "file" });
		if (made.length > 0) report.copies = await removeCreated(engine, made, onFile);
		return { ...report, notes: changed.size };
	});
}

/** The edits and files that were taken back, and those that could not be. What is kept on purpose is neither. */
export function tallyOfUndo({ undone, missed, copies }: UndoReport): {
	done: number;
	failed: number;
} {
	return {
		done: Object.values(copies?.removed ?? {}).reduce<number>((sum, files) => sum + files, undone),
		failed: missed.length + (copies?.kept.filter(({ failed }) => failed).length ?? 0),
	};
}

export function describeUndoPreview({ title, edits, notes, created }: UndoPreview): string {
	const saved = describeFileCounts(created);
	const edited = `made ${count(edits, "edit")} in ${count(notes, "note")}`;
	const staying = "Your own edits stay, and so do the captures in the archives.";
	if (saved === "") return `"${title}" ${edited}. ${staying}`;
	const removal = "Undo removes the copies that you have not changed.";
	return edits === 0
		? `"${title}" saved ${saved}. ${removal}`
		: `"${title}" ${edited} and saved ${saved}. ${removal} ${staying}`;
}

export function describeUndoProgress({ settled, total, unit }: UndoProgress): string {
	return `Undoing: ${figure(settled)} of ${count(total, unit ?? "edit")}`;
}

const NEXT_UNDO = {
	"same-run": "Put the missing notes back and undo again.",
	"earlier-run":
		"Unless the missing notes are back by then, the next undo takes back the run before this one.",
};

export function describeUndo({ title, undone, notes, missed, next, copies }: UndoReport): string {
	if (title === undefined) return "There is no run to undo.";
	const sentences: string[] = [];
	if (!copies || undone + missed.length > 0)
		sentences.push(`Took back ${count(undone, "edit")} in ${count(notes, "note")}.`);
	if (missed.length > 0) sentences.push(`${count(missed.length, "edit")} could not be taken back.`);
	if (copies) sentences.push(...describeRemoval(copies));
	if (next) sentences.push(NEXT_UNDO[next]);
	return sentences.join(" ");
}
