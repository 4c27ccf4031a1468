import { findLinks } from "../../notes/find-links";
import { parseNote } from "../../notes/formats/parse-note";
import type { Link } from "../../notes/link";
import { NoteError } from "../../notes/note-text";
import { parseArchiveAddress } from "../../pages/archive-address";

/** With the pages inside archive links, since undoing a replacement brings those back. */
function urlsOf(links: Link[]): string[] {
	return links.flatMap(({ url }) => {
		const page = parseArchiveAddress(url)?.page;
		return page === undefined ? url : [url, page];
	});
}

export function urlsIn(markdown: string): string[] {
	return urlsOf(findLinks(markdown));
}

/** A broken canvas has none. Those that it has once it is mended came from elsewhere, like any in a file. */
export function urlsInFile(path: string, source: string): string[] {
	try {
		return urlsOf(parseNote(path, source, { isObsidianVault: true }).links());
	} catch (error) {
		if (error instanceof NoteError) return [];
		throw error;
	}
}
