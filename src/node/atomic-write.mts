import {
	closeSync,
	fchmodSync,
	fchownSync,
	fsyncSync,
	futimesSync,
	openSync,
	renameSync,
	rmSync,
	type Stats,
	writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { ifSupported } from "./file-errors.mts";

interface Options {
	/** The file that is replaced, whose mode and owner carry over. */
	like?: Stats;
	/** The time of change that the file gets, in Unix milliseconds. The default is now. */
	modifiedAt?: number;
	/** Asked at the last moment. When it says no, nothing is replaced. */
	isStillWanted?: () => boolean;
}

/** One name per file, so that the next write clears away what a crash left. */
export function temporaryPathOf(path: string): string {
	return join(dirname(path), `.${basename(path).slice(-48)}.everlink-tmp`);
}

/**
 * Replaces a file so that a reader, or a crash, sees the old bytes or the new. Synchronous, which
 * keeps the gap between the last check and the rename as short as it can be.
 */
export function writeAtomically(
	path: string,
	bytes: Uint8Array,
	{ like, modifiedAt, isStillWanted }: Options = {},
): boolean {
	const spare = temporaryPathOf(path);
	try {
		rmSync(spare, { force: true });
		const file = openSync(spare, "wx", like?.mode);
		try {
			writeFileSync(file, bytes);
			if (like) copyOwnership(file, like);
			if (modifiedAt !== undefined)
				ifSupported(() => futimesSync(file, new Date(), new Date(modifiedAt)));
			fsyncSync(file);
		} finally {
			closeSync(file);
		}
		if (isStillWanted?.() === false) return false;
		renameSync(spare, path);
		return true;
	} finally {
		rmSync(spare, { force: true });
	}
}

export function copyOwnership(file: number, { uid, gid, mode }: Stats): void {
	// Only root may give a file away, and some file systems have neither owners nor modes.
	ifSupported(() => fchownSync(file, uid, gid));
	ifSupported(() => fchmodSync(file, mode));
}
