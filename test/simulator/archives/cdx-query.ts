import { endOfPeriod, isWithin } from "../time/timestamps";
import { digest, mediaType, type Capture } from "./capture-store";

export type Row = Record<string, string>;

export const CDX_FIELDS = [
	"urlkey",
	"timestamp",
	"original",
	"mimetype",
	"statuscode",
	"digest",
	"length",
];

export function cdxRow(capture: Capture): Row {
	return {
		urlkey: capture.key,
		timestamp: capture.timestamp,
		original: capture.url,
		mimetype: capture.revisit ? "warc/revisit" : mediaType(capture),
		statuscode: capture.revisit ? "-" : String(capture.status),
		digest: digest(capture),
		length: String(Buffer.byteLength(capture.body) + 400),
	};
}

/** `!statuscode:[45]..`: the pattern must match the whole field. Throws on a bad filter. */
export function waybackFilter(filter: string): (row: Row) => boolean {
	const [, negated, field = "", pattern] = /^(!?)(\w+):(.*)$/.exec(filter) ?? [];
	if (!CDX_FIELDS.includes(field)) throw new SyntaxError(`Invalid filter: ${filter}`);
	const expression = new RegExp(`^(?:${pattern})$`);
	return (row) => expression.test(row[field]!) !== Boolean(negated);
}

/** `=status:200` is exact, `~url:\.pdf$` a pattern, and `mime:html` a substring. */
export function pywbFilter(filter: string): (row: Row) => boolean {
	const [, negated, kind = "", field = "", wanted = ""] =
		/^(!?)([=~]?)([\w-]+):(.*)$/.exec(filter) ?? [];
	const tests: Record<string, (value: string) => boolean> = {
		"=": (value) => value === wanted,
		"~": (value) => new RegExp(wanted).test(value),
		"": (value) => value.includes(wanted),
	};
	return (row) => tests[kind]!(row[field] ?? "") !== Boolean(negated);
}

/** Applies `from`, `to`, `filter`, `collapse` and `sort`, which all CDX servers share. */
export function selectRows(all: Row[], query: URLSearchParams, readFilter = waybackFilter): Row[] {
	const filters = query.getAll("filter").map(readFilter);
	const matching = all
		.filter((row) => isWithin(row.timestamp!, query.get("from"), query.get("to")))
		.filter((row) => filters.every((passes) => passes(row)));
	return query.getAll("collapse").reduce(collapse, sortRows(matching, query));
}

function sortRows(rows: Row[], query: URLSearchParams): Row[] {
	if (query.get("sort") === "reverse") return rows.toReversed();
	const closest = query.get("closest");
	if (query.get("sort") !== "closest" || !closest) return rows;
	const distance = (row: Row) => Math.abs(endOfPeriod(row.timestamp!) - endOfPeriod(closest));
	return rows.toSorted((a, b) => distance(a) - distance(b));
}

/** `timestamp:4` drops each row whose year is that of the row before it. */
function collapse(rows: Row[], rule: string): Row[] {
	const [field, length] = rule.split(":");
	const part = (row?: Row) => row?.[field!]?.slice(0, length ? Number(length) : undefined);
	return rows.filter((row, index) => index === 0 || part(row) !== part(rows[index - 1]));
}

/** A negative `limit` takes from the end. */
export function limitRows(rows: Row[], query: URLSearchParams): Row[] {
	const limit = Number(query.get("limit")) || Infinity;
	return limit < 0 ? rows.slice(limit) : rows.slice(0, limit);
}

export function pickFields(rows: Row[], list: string | null): Row[] {
	if (!list) return rows;
	return rows.map((row) =>
		Object.fromEntries(list.split(",").map((name) => [name, row[name] ?? "-"])),
	);
}

export const toLines = (rows: Row[]) =>
	rows.map((row) => `${Object.values(row).join(" ")}\n`).join("");
