import { readProperties } from "../../notes/properties/properties";
import type { NoteProperties } from "../../ports";

/** The properties of a note, from its text or the start of it. */
export function propertiesIn(text: string): NoteProperties {
	return Object.fromEntries(
		Array.from(readProperties(text), ([name, { value }]) => [name.toLowerCase(), value]),
	);
}
