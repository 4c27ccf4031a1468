import { epochDate, writtenDate } from "../notes/dates/written-date";
import { readProperties } from "../notes/properties/properties";
import type { Notes } from "../ports";
import { nameOf } from "./files/paths";

/** The most telling come first. Case and separators do not count, so `createdat` is also `Created_At`. */
const DATE_PROPERTIES = [
	...["created", "createdat", "createdon", "createddate", "createdtime", "datecreated"],
	...["creationdate", "creationtime", "createdate", "createtime", "timecreated", "ctime"],
	...["date", "pubdate", "pubdatetime", "publishdate", "publisheddate", "datepublished"],
];
/** In a clipping, which names its `source`, these would tell when the page was published. */
const PUBLISHED = /pub/;

function dateInProperties(text: string): number | undefined {
	const properties = [...readProperties(text)].map(([key, { value }]) => ({
		name: key.toLowerCase().replace(/[-_ ]/g, ""),
		value,
	}));
	const isClipping = properties.some(({ name }) => name === "source");
	return DATE_PROPERTIES.filter((wanted) => !(isClipping && PUBLISHED.test(wanted)))
		.flatMap((wanted) => properties.filter(({ name }) => name === wanted))
		.map(({ value }) => epochDate(value) ?? writtenDate(value))
		.find((date) => date !== undefined);
}

/** The date that a note gives itself, in its properties or else in its name. */
export function statedDate(path: string, text: string): number | undefined {
	return dateInProperties(text) ?? writtenDate(nameOf(path));
}

/** When a note was written: by its properties, else by its name, else by the file. */
export async function noteDate(notes: Notes, path: string, text: string): Promise<number> {
	return statedDate(path, text) ?? notes.createdAt(path);
}
