import {
	closeSync,
	fchmodSync,
	fchownSync,
	fsyncSync,
	openSync,
	renameSync,
	rmSync,
	type Stats,
	writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";

interface Options {
	/** The file that is replaced, whose mode and owner carry over. */
	like?: Stats;
	/** Asked at the last moment. When it says no, nothing is replaced. */
	isStillWanted?: () => boolean;
}

/**
 * Replaces a file so that a reader, or a crash, sees the old bytes or the new. Synchronous, which
 * keeps the gap between the last check and the rename as short as it can be.
 */
export function writeAtomically(
	path: string,
	bytes: Uint8Array,
	{ like, isStillWanted }: Options = {},
): boolean {
	// One name per file, so that the next write clears away what a crash left.
	const spare = join(dirname(path), `.${basename(path).slice(-48)}.everlink-tmp`);
	try {
		rmSync(spare, { force: true });
		const file = openSync(spare, "wx", like?.mode);
		try {
			writeFileSync(file, bytes);
			if (like) copyOwnership(file, like);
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

function copyOwnership(file: number, { uid, gid, mode }: Stats): void {
	for (const copy of [() => fchownSync(file, uid, gid), () => fchmodSync(file, mode)]) {
		try {
			copy();
		} catch {
			// Only root may give a file away, and some file systems have neither owners nor modes.
		}
	}
}
