import { SECOND } from "../common/time";
import { SettingError } from "../profiles/setting-error";

/** Both ends are in it. */
export interface Period {
	from: number;
	to: number;
}

/** The width and the range of each field of `yyyyMMddHHmmss`. */
const FIELDS = [
	[4, 1000, 9999],
	[2, 1, 12],
	[2, 1, 31],
	[2, 0, 23],
	[2, 0, 59],
	[2, 0, 59],
] as const;

function digitsOf(text: string): string {
	if (/^\d+$/.test(text)) return text;
	const parts = /^\d{4}([-/.T :]\d{1,2})+(\.\d{3})?Z?$/.test(text)
		? (text.match(/\d+/g) ?? [])
		: [];
	return parts
		.slice(0, FIELDS.length)
		.map((part) => part.padStart(2, "0"))
		.join("");
}

/** The time that any prefix of `yyyyMMddHHmmss` covers: `2022`, `2022061`, `2022-06`, `2022-06-30T12:00`. */
export function parsePeriod(text: string, { isLocal = false } = {}): Period {
	const digits = digitsOf(text.trim());
	const [first, last]: [number[], number[]] = [[], []];
	let position = 0;
	for (const [width, least, most] of FIELDS) {
		const given = digits.slice(position, (position += width));
		const isDay = first.length === 2;
		const highest = isDay ? new Date(Date.UTC(last[0] ?? 0, last[1] ?? 0, 0)).getUTCDate() : most;
		first.push(Math.max(Number(given.padEnd(width, "0")), least));
		last.push(Math.min(Number(given.padEnd(width, "9")), highest));
	}
	if (
		digits === "" ||
		digits.length > 14 ||
		first.some((value, index) => value > (last[index] ?? 0))
	) {
		throw new SettingError(
			`"${text}" is not a date. Use the start of yyyyMMddHHmmss, such as 202206 or 2022-06.`,
		);
	}
	const timeOf = ([year = 0, month = 1, ...rest]: number[]): number =>
		isLocal && !text.endsWith("Z")
			? new Date(year, month - 1, ...rest).getTime()
			: Date.UTC(year, month - 1, ...rest);
	return { from: timeOf(first), to: timeOf(last) + SECOND - 1 };
}
