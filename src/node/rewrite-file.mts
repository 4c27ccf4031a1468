import { createHash } from "node:crypto";
import {
	closeSync,
	existsSync,
	fsyncSync,
	ftruncateSync,
	futimesSync,
	linkSync,
	lstatSync,
	openSync,
	readFileSync,
	renameSync,
	rmSync,
	type Stats,
	statSync,
	writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { temporaryPathOf, writeAtomically } from "./atomic-write.mts";
import { ifSupported } from "./file-errors.mts";

export interface Rewrite {
	before: Buffer;
	after: Uint8Array;
	stats: Stats;
	/** The time of change that the file gets, in Unix milliseconds. The default is now. */
	modifiedAt?: number;
}

/** `original` is a second name for the file itself, and `backup` is a copy of its old bytes. */
function hiddenPathsOf(path: string): { original: string; backup: string } {
	const id = createHash("sha256").update(basename(path)).digest("hex").slice(0, 16);
	const stem = join(dirname(path), `.${id}.everlink`);
	return { original: `${stem}-original`, backup: `${stem}-backup` };
}

/**
 * Gives a file new bytes and keeps the file itself, with its creation time, hard links, extended
 * attributes, mode and owner. Writing in place keeps those, but a crash can leave half a text. So
 * the path leads to a finished copy while the original is written under a hidden name.
 * Returns false, and changes nothing, if the file no longer holds `before`.
 */
export function rewriteFile(path: string, { before, after, stats, modifiedAt }: Rewrite): boolean {
	const { original, backup } = hiddenPathsOf(path);
	const isStillWanted = (): boolean => {
		if (stats.nlink > 1) writeFileSync(backup, before, { mode: stats.mode, flush: true });
		// Where the file system has no hard links, the copy takes the original's place for good.
		ifSupported(() => linkSync(path, original));
		return readFileSync(path).equals(before);
	};
	try {
		if (!writeAtomically(path, after, { like: stats, modifiedAt, isStillWanted })) {
			removeHiddenFiles(path);
			return false;
		}
	} catch (error) {
		removeHiddenFiles(path);
		throw error;
	}
	try {
		if (existsSync(original)) putOriginalBack(path);
	} catch (error) {
		// The disk had room for the copy, but not for the original to grow, so the edit is given up.
		const isGivenUp =
			readFileSync(path).equals(after) &&
			ifSupported(() => {
				overwrite(original, before, stats);
				renameSync(original, path);
			});
		// Otherwise the edit stands in the copy, and `finishRewrite` tries again later.
		if (!isGivenUp) return true;
		removeHiddenFiles(path);
		throw error;
	}
	removeHiddenFiles(path);
	return true;
}

/** Completes a rewrite that a crash cut short. The text at `path` stays as it is. */
export function finishRewrite(path: string): void {
	const { original, backup } = hiddenPathsOf(path);
	const kept = lstatSync(original, { throwIfNoEntry: false });
	const isSetAside = kept !== undefined && kept.isFile() && kept.ino !== statSync(path).ino;
	if (isSetAside && (kept.nlink === 1 || holdsOnlyOurBytes(original, backup, path)))
		putOriginalBack(path);
	removeHiddenFiles(path);
}

/** Since the crash, somebody may have written to the original through another of its hard links. */
function holdsOnlyOurBytes(original: string, backup: string, path: string): boolean {
	if (!lstatSync(backup, { throwIfNoEntry: false })?.isFile()) return false;
	const [bytes, before, after] = [readFileSync(original), readFileSync(backup), readFileSync(path)];
	return (
		bytes.length >= Math.min(before.length, after.length) &&
		bytes.every((byte, index) => byte === before[index] || byte === after[index])
	);
}

function putOriginalBack(path: string): void {
	const { original } = hiddenPathsOf(path);
	// After a power cut, too, the path must lead to the copy before the original changes.
	ifSupported(() => withFile(dirname(path), "r", fsyncSync));
	const bytes = readFileSync(path);
	overwrite(original, bytes, statSync(path));
	// If another program has saved to the copy meanwhile, its text is the one to keep.
	if (readFileSync(path).equals(bytes)) renameSync(original, path);
	else putOriginalBack(path);
}

function overwrite(path: string, bytes: Uint8Array, { atimeMs, mtimeMs }: Stats): void {
	withFile(path, "r+", (file) => {
		writeFileSync(file, bytes);
		ftruncateSync(file, bytes.length);
		ifSupported(() => futimesSync(file, atimeMs / 1000, mtimeMs / 1000));
		fsyncSync(file);
	});
}

function withFile(path: string, flags: string, use: (file: number) => void): void {
	const file = openSync(path, flags);
	try {
		use(file);
	} finally {
		closeSync(file);
	}
}

function removeHiddenFiles(path: string): void {
	for (const hidden of [...Object.values(hiddenPathsOf(path)), temporaryPathOf(path)])
		rmSync(hidden, { force: true });
}
