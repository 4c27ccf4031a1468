import type { Dialect } from "./dialect";
import type { Link } from "./link";
import { scanNote } from "./scan/scan-note";

/** Every http and https URL in a note, in source order. Takes time linear in the text. */
export function findLinks(text: string, dialect: Dialect = "obsidian"): Link[] {
	return /http/i.test(text) ? scanNote(text, dialect).links : [];
}
