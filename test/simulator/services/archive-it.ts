import { Archive, pageInPath, type Call, type World } from "../archives/archive";
import type { Capture } from "../archives/capture-store";
import { cdxRow, limitRows, pickFields, selectRows, toLines } from "../archives/cdx-query";
import { commonFaults, type CommonFault } from "../archives/common-faults";
import { plainReplay, plainTimeMap } from "../archives/plain-replay";
import { readUrlQuery, type MatchType } from "../archives/url-key";
import { html, text, type Incoming, type Reply } from "../network/exchange";

const HOST = "wayback.archive-it.org";

type Route = "cdx" | "timemap" | "replay";

/** A capture added without a `collection` is in every collection. */
export class ArchiveIt extends Archive<CommonFault, Route> {
	constructor(world: World) {
		super(world, [HOST], commonFaults);
	}

	protected recognise({ path, address }: Incoming): Call<Route> | undefined {
		const [, collection, rest] = /^\/(\d+|all)\/(.+)$/.exec(path) ?? [];
		if (!collection || !rest) return undefined;
		const base = `https://${HOST}/${collection}`;
		const call = (
			route: Route,
			page: string,
			answer: (captures: Capture[]) => Reply,
			match?: MatchType,
		) => ({
			route,
			page,
			answer: () =>
				collection === "all"
					? html(403, "403 Forbidden")
					: answer(this.within(collection, page, match)),
		});
		if (rest.startsWith("timemap/cdx")) {
			const { url, matchType } = readUrlQuery(address.searchParams);
			return call("cdx", url, (captures) => listRows(captures, address.searchParams), matchType);
		}
		const [, digits, flag, tail] =
			/^(?:timemap\/link|(\d{1,14})([a-z]{2}_)?)\/(.+)$/.exec(rest) ?? [];
		if (!tail) return undefined;
		const url = pageInPath(tail);
		return digits
			? call("replay", url, (captures) => plainReplay(base, captures, digits, flag))
			: call("timemap", url, (captures) => plainTimeMap(base, captures, url));
	}

	private within(collection: string, url: string, matchType?: MatchType): Capture[] {
		const captures = this.store.visible(url, matchType);
		return captures.filter((capture) => (capture.collection ?? collection) === collection);
	}
}

function listRows(captures: Capture[], query: URLSearchParams): Reply {
	const rows = limitRows(selectRows(captures.map(cdxRow), query), query);
	return text(toLines(pickFields(rows, query.get("fl"))));
}
