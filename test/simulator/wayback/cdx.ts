import * as cdx from "../archives/cdx-query";
import { readUrlQuery } from "../archives/url-key";
import { html, json, text, type Incoming, type Reply } from "../network/exchange";
import type { Context } from "./context";
import { hasKeys } from "./submit";

function blocked(exception: string): Reply {
	const message = `org.archive.util.io.RuntimeIOException: org.archive.wayback.exception.${exception}`;
	return text(message, 403, { "x-archive-wayback-runtime-error": message });
}

export const CDX_REFUSALS = {
	"cdx-excluded": () => blocked("AdministrativeAccessControlException: Blocked Site Error"),
	"cdx-robots": () => blocked("RobotAccessControlException: Blocked By Robots"),
	"cdx-gated": () => html(403, "403 Forbidden", "This type of CDX query requires authorization."),
};

export const CDX_ROW_FAULTS = {
	/** Adds a row with month 00 and one with day 00 after each row. */
	"cdx-impossible-dates": (rows) =>
		rows.flatMap((row) => [
			row,
			{ ...row, timestamp: row.timestamp!.replace(/^(\d{4})\d\d/, (_, year) => `${year}00`) },
			{ ...row, timestamp: row.timestamp!.replace(/^(\d{6})\d\d/, (_, month) => `${month}00`) },
		]),
	"cdx-duplicate-rows": (rows) => rows.flatMap((row) => [row, row]),
	"cdx-missing-length": (rows) => rows.map((row) => ({ ...row, length: "-" })),
	"cdx-original-with-port": (rows) =>
		rows.map((row) => ({
			...row,
			original: row.original!.replace(/^https?:\/\/(?:www\.)?([^/:]+)/, "http://www.$1:80"),
		})),
	"cdx-empty": () => [],
} satisfies Record<string, (rows: cdx.Row[]) => cdx.Row[]>;

const ROWS_PER_BLOCK = 3000;

/** `GET /cdx/search/cdx` */
export function searchCdx(context: Context, request: Incoming): Reply {
	const query = request.address.searchParams;
	const { url, matchType } = readUrlQuery(query);
	const refusal = context.faults.take(CDX_REFUSALS, url);
	if (refusal) return refusal();
	if (!url) return text("The url parameter is required.", 400);
	if (context.isExcluded(url)) return CDX_REFUSALS["cdx-excluded"]();
	const needsKeys = context.settings.wideCdxNeedsKeys && matchType !== "exact";
	if (context.isGated(url) || (needsKeys && !hasKeys(request))) return CDX_REFUSALS["cdx-gated"]();

	const all = context.store.visible(url, matchType).map(cdx.cdxRow);
	const pageLength = ROWS_PER_BLOCK * Number(query.get("pageSize") ?? 1);
	if (query.get("showNumPages") === "true") return text(`${Math.ceil(all.length / pageLength)}\n`);
	const pageStart = Number(query.get("page")) * pageLength;
	const page = query.has("page") ? all.slice(pageStart, pageStart + pageLength) : all;
	try {
		return listRows(context, cdx.selectRows(page, query), query);
	} catch (error) {
		if (error instanceof SyntaxError) return text(error.message, 400);
		throw error;
	}
}

function listRows({ faults, limits }: Context, selected: cdx.Row[], query: URLSearchParams): Reply {
	const resumeKey = query.get("resumeKey");
	const start = resumeKey ? readResumeKey(resumeKey) : Number(query.get("offset"));
	const shown = cdx.limitRows(selected.slice(start), query).slice(0, limits.cdxRowsPerReply);
	const end = start + shown.length;
	const offersKey = query.get("showResumeKey") === "true" && !(Number(query.get("limit")) < 0);
	const nextKey = offersKey && end < selected.length ? writeResumeKey(end) : undefined;

	const damage = faults.take(CDX_ROW_FAULTS, readUrlQuery(query).url);
	const rows = cdx.pickFields(damage ? damage(shown) : shown, query.get("fl"));
	if (query.get("output") !== "json") {
		return text(cdx.toLines(rows) + (nextKey ? `\n${nextKey}\n` : ""));
	}
	if (!rows[0]) return json([]);
	const table = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row))];
	return json(nextKey ? [...table, [], [nextKey]] : table);
}

/** The key holds percent signs, as real ones have, so it works only when it is sent back encoded. */
const writeResumeKey = (position: number) => `row%29%2F+${position}`;

function readResumeKey(key: string): number {
	const position = /^row%29%2F\+(\d+)$/.exec(key)?.[1];
	if (!position) throw new SyntaxError(`Invalid resume key: ${key}`);
	return Number(position);
}
