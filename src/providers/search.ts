import type { Call } from "../network/call";
import type { Provider, Search, Snapshot } from "./provider";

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

export const WHOLE_LIST = 10_000;

/** `find` for an archive that can only list. */
export function findByListing(list: NonNullable<Provider["list"]>): NonNullable<Provider["find"]> {
	return async (url: string, search: Search, call: Call) => {
		const { collection, crawl } = search;
		const { snapshots } = await list(
			{ url, match: "exact", limit: WHOLE_LIST, collection, crawl },
			call,
		);
		return pickSnapshot(snapshots, search);
	};
}
