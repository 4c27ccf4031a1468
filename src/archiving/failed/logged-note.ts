import { groupBy } from "../../common/group-by";
import { dialectOf, isNoteName } from "../../notes/dialect";
import { findLinks } from "../../notes/find-links";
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

/** The note that a log's row names, or why it cannot be used. */
export async function openLoggedNote(
	{ ports }: Engine,
	written: string,
): Promise<LoggedNote | string> {
	const path = notePathOf(written);
	if (path === undefined) return "its path is not that of a note in the vault";
	// macOS spells `é` in file names as two characters.
	for (const note of new Set([path, path.normalize("NFC"), path.normalize("NFD")])) {
		try {
			const urls = new Set(
				findLinks(await ports.notes.read(note), dialectOf(note, ports.notes)).map(({ url }) => url),
			);
			const byPage = groupBy(urls, pageKey);
			return { note, urlsFor: (url) => (urls.has(url) ? [url] : (byPage.get(pageKey(url)) ?? [])) };
		} catch (error) {
			if (!(error instanceof NoteError)) throw error;
			if (!error.missing) return error.message;
		}
	}
	return NoteError.missing().message;
}
