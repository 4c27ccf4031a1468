import { groupBy } from "../../common/group-by";
import { isNoteName } from "../../notes/dialect";
import { readNote } from "../../notes/formats/parse-note";
import type { ParsedNote } from "../../notes/formats/parsed-note";
import { NoteError } from "../../notes/note-text";
import { pageKey } from "../../pages/same-page";
import type { Engine } from "../../vault/engine";

export interface LoggedNote {
	note: string;
	/** The note's own spellings of a URL that another tool may have logged in its own way. */
	urlsFor(url: string): string[];
}

/** A log comes from outside, so its path has to name a note and stay in the vault. */
function notePathOf(written: string): string | undefined {
	const path = written.replaceAll("\\", "/").replace(/^(\.\/)+/, "");
	const leaves =
		/^[a-z]:|\p{Cc}/iu.test(path) ||
		path.split("/").some((step) => step === "" || step.startsWith("."));
	return leaves || !isNoteName(path) ? undefined : path;
}

/** The note that a log's row names, or why it cannot be read. */
export async function readLoggedNote(
	{ ports }: Engine,
	written: string,
): Promise<ParsedNote | { reason: string; isMissing: boolean }> {
	const path = notePathOf(written);
	if (path === undefined)
		return { reason: "its path is not that of a note in the vault", isMissing: false };
	// macOS spells `é` in file names as two characters.
	for (const note of new Set([path, path.normalize("NFC"), path.normalize("NFD")])) {
		try {
			return await readNote(ports.notes, note);
		} catch (error) {
			if (!(error instanceof NoteError)) throw error;
			if (!error.missing) return { reason: error.message, isMissing: false };
		}
	}
	return { reason: NoteError.missing().message, isMissing: true };
}

/** The note that a log's row names, or why it cannot be used. */
export async function openLoggedNote(
	engine: Engine,
	written: string,
): Promise<LoggedNote | string> {
	const read = await readLoggedNote(engine, written);
	if ("reason" in read) return read.reason;
	const urls = new Set(read.links().map(({ url }) => url));
	const byPage = groupBy(urls, pageKey);
	return {
		note: read.path,
		urlsFor: (url) => (urls.has(url) ? [url] : (byPage.get(pageKey(url)) ?? [])),
	};
}
