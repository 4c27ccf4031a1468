import { nearest } from "../archives/capture-store";
import { html, json, type Incoming, type Reply } from "../network/exchange";
import { endOfPeriod } from "../time/timestamps";
import type { Context } from "./context";

export const AVAILABILITY_FAULTS = {
	"availability-empty": { archived_snapshots: {} },
	"availability-incomplete": {},
};

/** `archive.org/wayback/available`: a GET asks about one page, a POST about several. */
export function availability(context: Context, { method, address, body = "" }: Incoming): Reply {
	if (method !== "POST") return json(lookUp(context, address.searchParams));
	try {
		const entries = body.startsWith("[") ? JSON.parse(body) : body.split("\n").filter(Boolean);
		const queries = (entries as string[]).map((entry) => new URLSearchParams(entry));
		return json({ results: queries.map((query) => lookUp(context, query)) });
	} catch {
		return html(400, "400 Bad Request");
	}
}

function lookUp({ store, faults, clock, isExcluded }: Context, query: URLSearchParams): object {
	const url = query.get("url") ?? "";
	const echo = { url, tag: query.get("tag") ?? undefined };
	const fault = faults.take(AVAILABILITY_FAULTS, url);
	if (fault) return { ...echo, ...fault };

	const digits = /^\d{1,14}/.exec(query.get("timestamp") ?? "")?.[0];
	const target = digits ? endOfPeriod(digits) : clock.now();
	const statuses = query.getAll("statuscodes").map(Number);
	const side = query.get("closest");
	const candidates = (isExcluded(url) ? [] : store.visible(url))
		.filter(({ status }) => statuses.length === 0 || statuses.includes(status))
		.filter(({ time }) =>
			side === "before" ? time <= target : side !== "after" || time >= target,
		);
	const capture = nearest(candidates, target);
	const closest = capture && {
		status: String(capture.status),
		available: true,
		url: `http://web.archive.org/web/${capture.timestamp}/${capture.url}`,
		timestamp: capture.timestamp,
	};
	return { ...echo, archived_snapshots: { closest } };
}
