import type { Call } from "../network/call";
import { type Provider, type Query, type Search, type Snapshot, type Source } from "./provider";

/** Where the archive gives no status, as for a revisit, nothing speaks against the capture. */
export function isErrorPage({ meta }: Snapshot): boolean {
	return Number(meta?.status) >= 400;
}

/** Answers a search from a whole list. A redirect is no copy of the page, so it does not count. */
export function pickSnapshot(
	snapshots: Snapshot[],
	{ near = Infinity, side }: Search,
): Snapshot | undefined {
	const good = snapshots
		.filter(({ meta }) => !(Number(meta?.status) >= 300))
		.sort((a, b) => a.time - b.time);
	const before = side === "after" ? undefined : good.findLast(({ time }) => time <= near);
	return before ?? (side === "before" ? undefined : good.find(({ time }) => time > near));
}

const WHOLE_LIST = 10_000;

/** The query for all captures of one page. */
export function wholeListOf(url: string, { collection, crawl }: Source): Query {
	return { url, match: "exact", limit: WHOLE_LIST, collection, crawl };
}

/** `find` for an archive that can only list. */
export function findByListing(list: NonNullable<Provider["list"]>): NonNullable<Provider["find"]> {
	return async (url: string, search: Search, call: Call) => {
		const { snapshots } = await list(wholeListOf(url, search), call);
		return pickSnapshot(snapshots, search);
	};
}
