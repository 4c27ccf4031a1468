import { textOf } from "../network/replies";
import { type Network, Service } from "../network/service";
import { contentOf } from "./content";
import { indexParameters, parseJsonRows, snapshotsOf, tooMany, withQuery } from "./index-rows";
import type { Provider } from "./provider";
import { findByListing } from "./search";

const ORIGIN = "https://arquivo.pt";
const MOST_ROWS = 50_000;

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
			limit: String(limit),
		};
		const response = await service.send(
			lane,
			{ url: withQuery(`${ORIGIN}/wayback/cdx`, parameters) },
			call,
		);
		const rows = response.status === 200 ? parseJsonRows(textOf(response)) : undefined;
		if (!rows) throw service.unexpected(response);
		return {
			snapshots: snapshotsOf(
				service.id,
				rows,
				(timestamp, page) => `${ORIGIN}/wayback/${timestamp}/${page}`,
			),
			shortfall: !isPlain && rows.length === limit ? tooMany(limit) : undefined,
		};
	};

	return {
		service,
		list,
		listsWidely: true,
		find: findByListing(list),
		findLane: lane,
		async download({ address }, flag, call) {
			const url = address.replace(/\/wayback\/(\d{14})/, `/noFrame/replay/$1${flag}_`);
			return contentOf(service, await service.send(lane, { url }, call));
		},
	};
}
