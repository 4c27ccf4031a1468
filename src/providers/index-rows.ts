import * as v from "valibot";
import { parseJson } from "../common/json";
import { fromTimestamp, toTimestamp } from "../pages/timestamp";
import { parseWebUrl } from "../pages/web-url";
import type { Query, Snapshot } from "./provider";

/** One capture in a CDX index, by field name. */
export type IndexRow = Partial<Record<string, string>>;

const JsonRow = v.record(v.string(), v.pipe(v.unknown(), v.transform(String)));

const linesOf = (text: string): string[] => text.split("\n").flatMap((line) => line.trim() || []);

/** One JSON object per line. `undefined` when a line is anything else. */
export function parseJsonRows(text: string): IndexRow[] | undefined {
	const rows = linesOf(text).map((line) => parseJson(JsonRow, line));
	return rows.every((row) => row !== undefined) ? rows : undefined;
}

/** Fields parted by spaces. `undefined` when a line lacks its timestamp, as in an HTML page. */
export function parseTextRows(text: string, fields: string[]): IndexRow[] | undefined {
	const rows = linesOf(text).map((line) => rowOf(fields, line.split(" ")));
	return rows.every(({ timestamp = "" }) => /^\d{14}$/.test(timestamp)) ? rows : undefined;
}

export function rowOf(fields: string[], values: string[]): IndexRow {
	return Object.fromEntries(fields.map((field, index) => [field, values[index]]));
}

const META: Record<string, string> = {
	status: "status",
	statuscode: "status",
	mime: "mime",
	mimetype: "mime",
	digest: "digest",
	length: "length",
	offset: "offset",
};

/** Drops the rows with an impossible date or no web address, which indexes do hold. */
export function snapshotsOf(
	provider: string,
	rows: IndexRow[],
	addressOf: (timestamp: string, page: string, row: IndexRow) => string,
): Snapshot[] {
	return rows.flatMap((row) => {
		const { timestamp = "", original, url = original ?? "" } = row;
		const time = fromTimestamp(timestamp);
		const page = parseWebUrl(url)?.href;
		if (time === undefined || page === undefined) return [];
		const meta = Object.entries(META).flatMap(([field, name]) => {
			const value = row[field];
			if (value === undefined || value === "-") return [];
			return [[name, /^\d{1,15}$/.test(value) ? Number(value) : value] as const];
		});
		return {
			provider,
			page,
			time,
			address: addressOf(timestamp, page, row),
			meta: Object.fromEntries(meta),
		};
	});
}

/** The parameters that every CDX server shares. `digits` cuts the bounds short. */
export function indexParameters(
	{ url, match, from, to }: Query,
	digits = 14,
): Record<string, string> {
	const bounds = Object.entries({ from, to }).flatMap(([name, time]) =>
		time === undefined ? [] : [[name, toTimestamp(time).slice(0, digits)] as const],
	);
	return { url, matchType: match, ...Object.fromEntries(bounds) };
}

export function withQuery(url: string, parameters: Record<string, string>): string {
	return `${url}?${new URLSearchParams(parameters).toString()}`;
}

export function tooMany(rows: number): string {
	return `Only the first ${rows} captures in its index were read, so newer ones may be missing. Narrow the address or the dates.`;
}
