import type { Notes } from "../../ports";
import { dialectOf, isCanvasName } from "../dialect";
import { CanvasNote } from "./canvas-note";
import { MarkdownNote } from "./markdown-note";
import type { ParsedNote } from "./parsed-note";

/** Reads a file's text in the format that its name gives. A broken canvas throws a `NoteError`. */
export function parseNote(
	path: string,
	source: string,
	notes: Pick<Notes, "isObsidianVault">,
): ParsedNote {
	return isCanvasName(path)
		? new CanvasNote(path, source)
		: new MarkdownNote(path, source, dialectOf(path, notes));
}

export async function readNote(notes: Notes, path: string): Promise<ParsedNote> {
	return parseNote(path, await notes.read(path), notes);
}
