import * as v from "valibot";
import { messageOf } from "../../common/error-message";
import { parseJson } from "../../common/json";
import { DAY } from "../../common/time";
import type { Call } from "../../network/call";
import { expectedSize, throwIfTooLarge } from "../../network/download-size";
import { textOf } from "../../network/replies";
import { type Network, Service } from "../../network/service";
import { ServiceError } from "../../network/service-error";
import { type IndexRow, parseJsonRows, snapshotsOf, tooMany, withQuery } from "../index-rows";
import type { Provider } from "../provider";
import { findByListing } from "../search";
import { readRecord } from "./warc";

const INDEX = "https://index.commoncrawl.org";
const DATA = "https://data.commoncrawl.org";
const MOST_PAGES = 10;

const Crawls = v.pipe(
	v.array(v.object({ id: v.pipe(v.string(), v.regex(/^[\w-]+$/)) })),
	v.nonEmpty(),
);

/** Each crawl has an index of its own. A snapshot's address is a file of many sites, not a page. */
export function commonCrawl(network: Network): Provider {
	const service = new Service("commonCrawl", "Common Crawl", network);
	// It asks for one thread and for pauses.
	const lane = service.lane("request", 1, { requests: 60 });
	let known: { ids: string[]; at: number } | undefined;

	const crawlFor = async (named: string | undefined, call: Call): Promise<string> => {
		if (!known || known.at < network.clock.now() - DAY) {
			const response = await service.send(lane, { url: `${INDEX}/collinfo.json` }, call);
			const crawls = parseJson(Crawls, textOf(response));
			if (!crawls) throw service.unexpected(response);
			known = { ids: crawls.map(({ id }) => id), at: network.clock.now() };
		}
		const crawl = known.ids.find((id) => id === (named ?? id));
		if (crawl !== undefined) return crawl;
		throw new ServiceError(
			"refused",
			`Common Crawl has no crawl "${named ?? ""}". Its latest is ${known.ids[0] ?? ""}.`,
		);
	};

	const rowsOn = async (url: string, isFirst: boolean, call: Call): Promise<IndexRow[]> => {
		const response = await service.send(lane, { url }, call);
		const text = textOf(response);
		const isEnd =
			(response.status === 404 && text.includes("No Captures")) ||
			(response.status === 400 && !isFirst && /page/i.test(text));
		const rows = isEnd
			? []
			: response.status === 200 && text !== ""
				? parseJsonRows(text)
				: undefined;
		if (!rows) throw service.unexpected(response);
		return rows;
	};

	const list: Provider["list"] = async ({ url, match, crawl }, call) => {
		const index = `${INDEX}/${await crawlFor(crawl, call)}-index`;
		const rows = new Map<string, IndexRow>();
		// The dates are left to the caller: a page that they had emptied would look like the end.
		for (let page = 0, before = -1; rows.size > before && page < MOST_PAGES; page++) {
			before = rows.size;
			const address = withQuery(index, {
				url,
				matchType: match,
				output: "json",
				page: String(page),
			});
			for (const row of await rowsOn(address, page === 0, call)) rows.set(JSON.stringify(row), row);
			if (page === MOST_PAGES - 1 && rows.size > before)
				return { snapshots: toSnapshots(rows), shortfall: tooMany(rows.size) };
		}
		return { snapshots: toSnapshots(rows) };
	};
	const toSnapshots = (rows: Map<string, IndexRow>): ReturnType<typeof snapshotsOf> =>
		snapshotsOf(
			service.id,
			[...rows.values()],
			(_timestamp, _page, { filename = "" }) => `${DATA}/${filename}`,
		);

	return {
		service,
		isUnlinkable: true,
		list,
		listsWidely: true,
		find: findByListing(list),
		async download({ address, meta }, _flag, call) {
			const [start, end] = [Number(meta?.offset), Number(meta?.offset) + Number(meta?.length)];
			if (!(end > start))
				throw new ServiceError(
					"refused",
					"Common Crawl does not say where in its file this capture is.",
				);
			const request = {
				url: address,
				headers: { Range: `bytes=${start}-${end - 1}` },
				enoughBytes: end,
			};
			// The record is unpacked here, so it has to arrive in memory.
			const { largestSafeBody } = network.http;
			if (largestSafeBody !== undefined)
				throwIfTooLarge(expectedSize(undefined, end - start), largestSafeBody);
			const inMemory = { ...call, download: call.download && { isSizeChecked: true } };
			const response = await service.send(lane, request, inMemory);
			if (response.status !== 206 && response.status !== 200) throw service.unexpected(response);
			return readRecord(
				response.status === 200 ? response.body.subarray(start, end) : response.body,
			).catch((error: unknown) => {
				throw new ServiceError(
					"transient",
					`Common Crawl's reply cannot be unpacked (${messageOf(error)}).`,
				);
			});
		},
	};
}
