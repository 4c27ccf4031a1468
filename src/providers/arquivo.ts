import { textOf } from "../network/replies";
import { type Network, Service } from "../network/service";
import { samePage } from "../pages/same-page";
import { contentOf } from "./content";
import { indexParameters, parseJsonRows, snapshotsOf, tooMany, withQuery } from "./index-rows";
import { findByReplaying } from "./judged-find";
import type { Provider, ReplayFlag, Snapshot } from "./provider";

const ORIGIN = "https://arquivo.pt";
const MOST_ROWS = 50_000;

function rawAddress({ address }: Snapshot, flag: ReplayFlag = "id"): string {
	return address.replace(/\/wayback\/(\d{14})/, `/noFrame/replay/$1${flag}_`);
}

/** Portugal's web archive. It threatens a permanent block above 250 requests a minute. */
export function arquivo(network: Network): Provider {
	const service = new Service("arquivo", "Arquivo.pt", network);
	const lane = service.lane("look-up", 4, { requests: 120 });

	const list: Provider["list"] = async (query, call) => {
		// Bounds finer than a year find nothing, and a domain is sorted by address. Both need spare rows.
		const isPlain = query.match === "exact" && query.to === undefined;
		const limit = isPlain ? query.limit : MOST_ROWS;
		const parameters = {
			...indexParameters(query, 4),
			output: "json",
			fields: "url,timestamp,status,mime",
			sort: "reverse",
			allowFuzzy: "false",
			limit: String(limit),
		};
		const response = await service.send(
			lane,
			{ url: withQuery(`${ORIGIN}/wayback/cdx`, parameters) },
			call,
		);
		const rows = response.status === 200 ? parseJsonRows(textOf(response)) : undefined;
		if (!rows) throw service.unexpected(response);
		// Its software may answer with a similar address, such as `?id=7` for `?id=5`.
		return {
			snapshots: snapshotsOf(
				service.id,
				rows,
				(timestamp, page) => `${ORIGIN}/wayback/${timestamp}/${page}`,
			).filter(({ page }) => query.match !== "exact" || samePage(page, query.url)),
			shortfall: !isPlain && rows.length === limit ? tooMany(limit) : undefined,
		};
	};

	return {
		service,
		list,
		listsWidely: true,
		find: findByReplaying(service, lane, list, rawAddress),
		findLane: lane,
		async download(snapshot, flag, call) {
			const url = rawAddress(snapshot, flag);
			return contentOf(service, await service.send(lane, { url }, call));
		},
	};
}
