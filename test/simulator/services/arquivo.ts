import { Archive, pageInPath, type Call, type World } from "../archives/archive";
import { digest, mediaType } from "../archives/capture-store";
import { limitRows, pickFields, pywbFilter, selectRows, toLines } from "../archives/cdx-query";
import { commonFaults, tooManyRequests, type CommonFault } from "../archives/common-faults";
import { plainReplay, plainTimeMap } from "../archives/plain-replay";
import { SlidingMinute } from "../archives/sliding-minute";
import { readUrlQuery } from "../archives/url-key";
import { jsonLines, text, type Incoming, type Reply } from "../network/exchange";

const ORIGIN = "https://arquivo.pt";
const REPLAY = /^(\/wayback|\/noFrame\/replay)\/(\d{1,14})([a-z]{2}_)?\/(.+)$/;
const TIMEMAP = "/wayback/timemap/link/";

type Route = "cdx" | "timemap" | "replay";

export class Arquivo extends Archive<CommonFault, Route> {
	readonly limits = { cdxPerMinute: 250, mementoPerMinute: 400 };
	/** When pywb answers an unknown address with a similar one. Arquivo.pt's setting is unknown. */
	fuzzy: "never" | "unless-refused" | "always" = "never";
	private readonly minutes = {
		cdxPerMinute: new SlidingMinute(),
		mementoPerMinute: new SlidingMinute(),
	};

	constructor(world: World) {
		super(world, ["arquivo.pt"], commonFaults);
	}

	protected recognise(request: Incoming): Call<Route> | undefined {
		const { path, address } = request;
		const call = (route: Route, page: string, answer: () => Reply) => ({
			route,
			page,
			answer: () => (this.admit(route, request) ? answer() : tooManyRequests()),
		});
		if (address.pathname === "/wayback/cdx") {
			const query = address.searchParams;
			return call("cdx", readUrlQuery(query).url, () => this.search(query));
		}
		if (path.startsWith(TIMEMAP)) {
			const url = pageInPath(path.slice(TIMEMAP.length));
			return call("timemap", url, () =>
				plainTimeMap(`${ORIGIN}/wayback`, this.store.visible(url), url),
			);
		}
		const [, base, digits, flag, tail] = REPLAY.exec(path) ?? [];
		if (!tail) return undefined;
		const url = pageInPath(tail);
		return call("replay", url, () =>
			plainReplay(ORIGIN + base, this.store.visible(url), digits!, flag),
		);
	}

	private admit(route: Route, request: Incoming): boolean {
		const name = route === "cdx" ? "cdxPerMinute" : "mementoPerMinute";
		if (this.minutes[name].admit(this.world.clock.now(), this.limits[name])) return true;
		this.world.report("rate-limit", request, `${name} is ${this.limits[name]}`);
		return false;
	}

	private search(query: URLSearchParams): Reply {
		const { url, matchType } = readUrlQuery(query);
		// The real index finds nothing when a bound is finer than a year.
		const isTooFine = ["from", "to"].some((name) => (query.get(name) ?? "").length > 4);
		const exact = this.store.visible(url, matchType);
		const isFuzzy =
			exact.length === 0 &&
			(this.fuzzy === "always" ||
				(this.fuzzy === "unless-refused" && query.get("allowFuzzy") !== "false"));
		const found = isFuzzy ? this.store.visible(url.split("?")[0]!, "prefix") : exact;
		const all = (isTooFine ? [] : found).map((capture) => ({
			urlkey: capture.key,
			timestamp: capture.timestamp,
			url: capture.url,
			mime: mediaType(capture),
			status: String(capture.status),
			digest: digest(capture),
		}));
		const rows = pickFields(
			limitRows(selectRows(all, query, pywbFilter), query),
			query.get("fields"),
		);
		return query.get("output") === "json" ? jsonLines(rows) : text(toLines(rows));
	}
}
