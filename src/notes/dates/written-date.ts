import { DAY, SECOND } from "../../common/time";

const MONTHS = [
	...["january", "february", "march", "april", "may", "june", "july"],
	...["august", "september", "october", "november", "december"],
];
const YEAR = String.raw`(?<year>(?:19|20)\d\d)`;
const MONTH = `(?<month>${MONTHS.map((name) => `${name}|${name.slice(0, 3)}`).join("|")}|sept)`;
const DAY_OF_MONTH = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const GAP = "[-_./, ]{1,3}";

const FORMS = [
	// 2020-05-01, 2020_05_01, 20200501, and an id such as 202005011230
	String.raw`${YEAR}(?<gap>[-_./]?)(?<month>\d\d)\k<gap>(?<day>\d\d)(?:\d{4}|\d{6})?`,
	// 2020/5/1, 2020年5月1日
	String.raw`${YEAR}[-./年년] ?(?<month>\d\d?)[-./月월] ?(?<day>\d\d?)[日일]?`,
	// Wed Jan 15 10:30:00 UTC 2020
	String.raw`${MONTH} +${DAY_OF_MONTH} [\d:]{8} (?:[\w+-]{3,5} )?${YEAR}`,
	// 15 January 2020, 15th of January 2020, 15-Jan-2020
	`${DAY_OF_MONTH}(?: of |${GAP})${MONTH}${GAP}${YEAR}`,
	// January 15th 2020, Jan. 15, 2020
	`${MONTH}${GAP}${DAY_OF_MONTH}${GAP}${YEAR}`,
	// 2020-Jan-15
	`${YEAR}${GAP}${MONTH}${GAP}${DAY_OF_MONTH}`,
	// 15.01.2020 and 01/15/2020, where the numbers have to show which of them is the day
	String.raw`(?<first>\d\d?)(?<gap>[-./])(?<second>\d\d?)\k<gap>${YEAR}`,
].map((form) => {
	// A date starts neither inside a number nor, where its month comes first, inside a word.
	const before = form.startsWith(MONTH) ? "[^a-z]" : String.raw`\D`;
	return new RegExp(String.raw`(?:^|${before})${form}(?!\d)`, "i");
});

const TIME =
	/^(?:T|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d+)? ?([ap]m)? ?(?:GMT|UTC)?([+-]\d\d:?\d\d)?/i;
/** Seconds or milliseconds from 1998 on. Ten digits that start with 19 or 20 are a date and an hour. */
const EPOCH = /^(?:9|1[0-8])\d{8}(?:(\d{3})|\.\d+)?$/;

type Parts = Partial<Record<string, string>>;

function monthAndDay({ month = "", day, first, second }: Parts): [number, number] {
	if (first === undefined) {
		const named = MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
		return [named || Number(month), Number(day)];
	}
	const [low, high] = [Number(first), Number(second)].sort((a, b) => a - b) as [number, number];
	return high > 12 || high === low ? [low, high] : [NaN, NaN];
}

/** Returns the day as `2020-05-01`, or `undefined` if the calendar has no such day. */
function dayOf(parts: Parts): string | undefined {
	const [month, day] = monthAndDay(parts);
	const date = new Date(Date.UTC(Number(parts.year), month - 1, day));
	const isReal = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
	return isReal ? date.toISOString().slice(0, 10) : undefined;
}

/** A day without a time means its end, so that a capture from that very day counts as before. */
function momentOn(day: string, rest: string): number {
	const [, hours, minutes = "", seconds = "00", half, zone = "Z"] = TIME.exec(rest) ?? [];
	const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
	const exact = Date.parse(`${day}T${String(hour).padStart(2, "0")}:${minutes}:${seconds}${zone}`);
	return Number.isNaN(exact) ? Date.parse(day) + DAY - SECOND : exact;
}

/** The date in a property or a file name. One that can be read in two ways, like 01/02/2020, is none. */
export function writtenDate(text: string): number | undefined {
	for (const form of FORMS) {
		const match = form.exec(text);
		const day = match?.groups && dayOf(match.groups);
		if (match && day) return momentOn(day, text.slice(match.index + match[0].length));
	}
	return undefined;
}

/** Reads a value that is nothing but a count of seconds or milliseconds since 1970. */
export function epochDate(value: string): number | undefined {
	const match = EPOCH.exec(value);
	return match ? Math.round(Number(value) * (match[1] ? 1 : SECOND)) : undefined;
}
