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
import { fileDate, type FileTimes, modifiedAfterEdit } from "../notes/dates/file-date";
import {
	checkEditedSize,
	checkNoteSize,
	decodeNote,
	encodeNote,
	NoteError,
} from "../notes/note-text";
import { applyEdits } from "../notes/text-edits";
import type { EditOptions, Notes, TextEdit } from "../ports";
import { causeOf, codeOf, isMissing } from "./file-errors.mts";
import { firstCommits } from "./first-commits.mts";
import { finishRewrite, rewriteFile } from "./rewrite-file.mts";

const TRIES = 5;

function timesOf({ birthtimeMs, mtimeMs }: Stats): FileTimes {
	return { born: birthtimeMs, modified: mtimeMs };
}

function load(path: string, options?: EditOptions): { bytes: Buffer; stats: Stats } {
	// Without O_NONBLOCK, opening a named pipe would wait for ever.
	const file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
	try {
		const stats = fstatSync(file);
		if (!stats.isFile()) throw new NoteError("it is not a regular file");
		checkNoteSize(stats.size, options);
		// One byte more shows whether the note has grown since. `readFileSync` would ask its size again.
		const bytes = Buffer.allocUnsafe(stats.size + 1);
		const isWhole = readSync(file, bytes, 0, bytes.length, 0) === stats.size;
		return { bytes: isWhole ? bytes.subarray(0, stats.size) : readFileSync(file), stats };
	} finally {
		closeSync(file);
	}
}

function edit(link: string, change: (text: string) => TextEdit[], options?: EditOptions): void {
	for (let tries = 0; tries < TRIES; tries++) {
		// The file behind a symbolic link is what is rewritten, so the link stays one.
		const path = realpathSync(link);
		finishRewrite(path);
		const { bytes, stats } = load(path, options);
		const note = decodeNote(bytes, options);
		const edits = change(note.text);
		if (edits.length === 0) return;
		// A rename would get past a note's being read-only.
		accessSync(path, constants.W_OK);
		const after = encodeNote({ ...note, text: applyEdits(note.text, edits) });
		checkEditedSize(after.length, options);
		const modifiedAt = modifiedAfterEdit(timesOf(stats));
		if (rewriteFile(path, { before: bytes, after, stats, modifiedAt })) return;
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
	let commits: Promise<Map<string, number>> | undefined;
	return {
		isObsidianVault,
		read: (note) => attempt("read", () => decodeNote(load(folder + note).bytes).text),
		edit: (note, change, options) => attempt("written", () => edit(folder + note, change, options)),
		async createdAt(note) {
			const date = await attempt("read", () => fileDate(timesOf(statSync(folder + note))));
			// A clone or a checkout makes a file new, and then only the history knows its age.
			return Math.min(date, (await (commits ??= firstCommits(root))).get(note) ?? Infinity);
		},
	};
}
