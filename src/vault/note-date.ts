import { DAY } from "../common/time";
import { propertyValue, readProperties } from "../notes/properties/properties";
import { fromTimestamp } from "../pages/timestamp";
import type { Notes } from "../ports";

/** `2020-05-01`, `2020_05_01`, `20200501`, and an id such as `202005011230`. */
const DAY_PATTERN = /(?:^|\D)((?:19|20)\d\d)([-_./]?)(\d\d)\2(\d\d)(?:\d{4}|\d{6})?(?!\d)/;
const TIME_PATTERN = /^[T ](\d\d:\d\d(?::\d\d)?)(?:\.\d+)? ?(Z|[+-]\d\d:?\d\d)?/;

/** A day without a time means its end, so that a capture from that very day counts as before. */
function dateIn(text: string): number | undefined {
	const match = DAY_PATTERN.exec(text);
	if (!match) return undefined;
	const [whole, year = "", , month = "", day = ""] = match;
	const midnight = fromTimestamp(`${year}${month}${day}000000`);
	if (midnight === undefined) return undefined;
	const [, time, zone = "Z"] = TIME_PATTERN.exec(text.slice(match.index + whole.length)) ?? [];
	const exact = Date.parse(`${year}-${month}-${day}T${time ?? ""}${zone}`);
	return Number.isNaN(exact) ? midnight + DAY - 1000 : exact;
}

/** When a note was written: its `created` or `date` property, else its name, else the file. */
export async function noteDate(notes: Notes, path: string, text: string): Promise<number> {
	const properties = readProperties(text);
	const dateOf = (name: string): number | undefined => dateIn(propertyValue(properties, name));
	const fileName = path.slice(path.lastIndexOf("/") + 1);
	return dateOf("created") ?? dateOf("date") ?? dateIn(fileName) ?? notes.createdAt(path);
}
