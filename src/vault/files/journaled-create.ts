import { newId } from "../../common/ids";
import type { RunSpec } from "../../profiles/run-spec";
import type { CreatedFile } from "../../stores/undo-journal";
import type { Engine } from "../engine";

/**
 * Makes a file, or resolves with false if its name is taken. It is journaled first, so no crash
 * leaves a file that cannot be undone.
 */
export async function journaledCreate(
	{ ports: { files, clock }, stores: { journal } }: Engine,
	{ id: undoId, title, quiet }: RunSpec,
	{ path, bytes, ...created }: CreatedFile & { path: string; bytes: Uint8Array },
): Promise<boolean> {
	const time = clock.now();
	const key = newId(time);
	// The entry is never in doubt, because undo compares the file with the checksum.
	journal.file.set(key, {
		undoId,
		title,
		quiet,
		note: path,
		time,
		changes: [],
		certain: true,
		created,
	});
	let isCreated = false;
	try {
		await journal.flushUpTo(journal.file.revision);
		isCreated = await files.create(path, bytes);
		return isCreated;
	} finally {
		if (!isCreated) journal.file.delete(key);
	}
}
