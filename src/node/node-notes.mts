import {
	accessSync,
	closeSync,
	constants,
	fstatSync,
	openSync,
	readFileSync,
	readSync,
	realpathSync,
	type Stats,
	statSync,
} from "node:fs";
import { join, sep } from "node:path";
import { checkNoteSize, decodeNote, encodeNote, NoteError } from "../notes/note-text";
import { applyEdits } from "../notes/text-edits";
import type { Notes, TextEdit } from "../ports";
import { writeAtomically } from "./atomic-write.mts";
import { causeOf, codeOf, isMissing } from "./file-errors.mts";

const TRIES = 5;

function load(path: string): { bytes: Buffer; stats: Stats } {
	// Without O_NONBLOCK, opening a named pipe would wait for ever.
	const file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
	try {
		const stats = fstatSync(file);
		if (!stats.isFile()) throw new NoteError("it is not a regular file");
		checkNoteSize(stats.size);
		// One byte more shows whether the note has grown since. `readFileSync` would ask its size again.
		const bytes = Buffer.allocUnsafe(stats.size + 1);
		const isWhole = readSync(file, bytes, 0, bytes.length, 0) === stats.size;
		return { bytes: isWhole ? bytes.subarray(0, stats.size) : readFileSync(file), stats };
	} finally {
		closeSync(file);
	}
}

function edit(link: string, change: (text: string) => TextEdit[]): void {
	for (let tries = 0; tries < TRIES; tries++) {
		// The file behind a symbolic link is what is replaced, so the link stays one.
		const path = realpathSync(link);
		const { bytes, stats } = load(path);
		const note = decodeNote(bytes);
		const edits = change(note.text);
		if (edits.length === 0) return;
		// A rename would get past a note's being read-only.
		accessSync(path, constants.W_OK);
		const edited = encodeNote({ ...note, text: applyEdits(note.text, edits) });
		const isStillWanted = (): boolean => readFileSync(path).equals(bytes);
		if (writeAtomically(path, edited, { like: stats, isStillWanted })) return;
	}
	throw new NoteError("the note kept changing while it was being written");
}

/** Notes are small and many, and Node reads such files several times faster synchronously. */
function attempt<T>(verb: string, work: () => T): Promise<T> {
	return new Promise<T>((resolve) => resolve(work())).catch((error: unknown) => {
		if (isMissing(error)) throw NoteError.missing();
		throw codeOf(error) === undefined
			? error
			: new NoteError(`the note cannot be ${verb} (${causeOf(error)})`);
	});
}

export function nodeNotes(root: string, isObsidianVault = false): Notes {
	const folder = join(root, sep);
	return {
		isObsidianVault,
		read: (note) => attempt("read", () => decodeNote(load(folder + note).bytes).text),
		edit: (note, change) => attempt("written", () => edit(folder + note, change)),
		createdAt: (note) =>
			attempt("read", () => {
				// A copied file is born anew but keeps its time of change, and some systems record no birth.
				const { birthtimeMs, mtimeMs } = statSync(folder + note);
				return Math.round(birthtimeMs > 0 ? Math.min(birthtimeMs, mtimeMs) : mtimeMs);
			}),
	};
}
