import { closeSync, constants, openSync, readSync } from "node:fs";
import { join, sep } from "node:path";
import type { NoteProperties } from "../../ports";
import { propertiesIn } from "../../vault/files/note-properties";
import type { Vault } from "./find-vault.mts";
import { entriesOf } from "./folders.mts";
import { listNotes } from "./list-notes.mts";

/** The properties of most notes end within the first size. None is read past the second. */
const HEAD_BYTES = 512;
const LONGEST_HEAD_BYTES = 64 * 1024;

/** Properties start with a dash, which may follow a byte-order mark. */
const DASH = 0x2d;
const FIRST_BYTE_OF_MARK = 0xef;
const MARK_BYTES = 3;

/** Every file that is not hidden, relative to the root. Symbolic links are not followed. */
export function listFiles(root: string, prefix = ""): string[] {
	return entriesOf(join(root, prefix)).flatMap((entry) => {
		if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
		const path = prefix + entry.name;
		return entry.isDirectory() ? listFiles(root, `${path}/`) : path;
	});
}

/** The start of a note with all its properties. Empty if it plainly has none, or cannot be read. */
function headOf(path: string, buffer: Buffer): string {
	let file: number | undefined;
	try {
		// Without O_NONBLOCK, opening a named pipe would wait for ever.
		file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
		const length = readSync(file, buffer, 0, HEAD_BYTES, 0);
		const start = buffer[0] === FIRST_BYTE_OF_MARK ? MARK_BYTES : 0;
		if (buffer[start] !== DASH) return "";
		const head = buffer.toString("utf8", start, length);
		if (length < HEAD_BYTES || head.includes("\n---")) return head;
		return buffer.toString("utf8", start, readSync(file, buffer, 0, buffer.length, 0));
	} catch {
		return "";
	} finally {
		if (file !== undefined) closeSync(file);
	}
}

/** The notes in the whole vault that have a property, whether or not git ignores them. */
export function notesWith(vault: Vault, property: string): [string, NoteProperties][] {
	const folder = join(vault.root, sep);
	const buffer = Buffer.allocUnsafe(LONGEST_HEAD_BYTES);
	const found: [string, NoteProperties][] = [];
	for (const note of listNotes(vault, [vault.root]).notes) {
		const head = headOf(folder + note, buffer);
		if (!head.includes(property)) continue;
		// The values are copied, because a part of a string keeps the whole of it in memory.
		const properties = structuredClone(propertiesIn(head));
		if (property in properties) found.push([note, properties]);
	}
	return found;
}
