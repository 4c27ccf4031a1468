import { textOf } from "../network/replies";
import { type Network, Service } from "../network/service";
import { ServiceError } from "../network/service-error";
import { contentOf } from "./content";
import { indexParameters, parseTextRows, snapshotsOf, withQuery } from "./index-rows";
import { findByReplaying } from "./judged-find";
import type { Provider, ReplayFlag, Snapshot } from "./provider";

const ORIGIN = "https://wayback.archive-it.org";
const FIELDS = ["original", "timestamp", "statuscode"];

function rawAddress({ address }: Snapshot, flag: ReplayFlag = "id"): string {
	return address.replace(/\/\d{14}(?=\/http)/, `$&${flag}_`);
}

/** The collections of libraries and other institutions. Searching them all at once is blocked. */
export function archiveIt(network: Network): Provider {
	const service = new Service("archiveIt", "Archive-It", network);
	const lane = service.lane("look-up", 2, { requests: 24 });

	const list: Provider["list"] = async (query, call) => {
		const { collection = "" } = query;
		if (!/^\d+$/.test(collection))
			throw new ServiceError("unsupported", "Archive-It needs the number of a collection.");
		const base = `${ORIGIN}/${collection}`;
		const url = withQuery(`${base}/timemap/cdx`, { ...indexParameters(query), fl: FIELDS.join() });
		const response = await service.send(lane, { url }, call);
		if (response.status === 403 || response.status === 404) {
			throw new ServiceError(
				"refused",
				`Archive-It does not open collection ${collection} (HTTP ${response.status}).`,
			);
		}
		const rows = response.status === 200 ? parseTextRows(textOf(response), FIELDS) : undefined;
		if (!rows) throw service.unexpected(response);
		return {
			snapshots: snapshotsOf(service.id, rows, (timestamp, page) => `${base}/${timestamp}/${page}`),
		};
	};

	return {
		service,
		needs: "collection",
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
