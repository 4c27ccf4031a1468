import { Archive, type Call, type CaptureContent, type World } from "../archives/archive";
import { type Capture, digest, mediaType } from "../archives/capture-store";
import {
	limitRows,
	pickFields,
	pywbFilter,
	type Row,
	selectRows,
	toLines,
} from "../archives/cdx-query";
import { COMMON_FAULTS } from "../archives/common-faults";
import { namesOf } from "../archives/faults";
import { readUrlQuery } from "../archives/url-key";
import {
	html,
	type Incoming,
	json,
	jsonLines,
	reply,
	type Reply,
	text,
	withRange,
} from "../network/exchange";
import { DAY, type Moment, toIsoSeconds, toTime } from "../time/timestamps";
import { WarcFile } from "./warc";

const INDEX = "https://index.commoncrawl.org";

const THROTTLING = {
	"slow-down": () => html(503, "503 Slow Down", "Please reduce your request rate."),
};
const INDEX_FAULTS = { "old-error-key": "error" };
const DATA_FAULTS = { "range-ignored": true };

export const commonCrawlFaults = namesOf({
	...COMMON_FAULTS,
	...THROTTLING,
	...INDEX_FAULTS,
	...DATA_FAULTS,
});

type Route = "collections" | "index" | "data";

const fileNameOf = (crawl: string) => `crawl-data/${crawl}/segments/1/warc/part-00000.warc.gz`;

export class CommonCrawl extends Archive<(typeof commonCrawlFaults)[number], Route> {
	readonly settings = { rowsPerPage: 15_000 };
	private readonly crawls = new Map<string, { start: number; file: WarcFile }>();
	private readonly rows = new Map<Capture, Row>();

	constructor(world: World) {
		super(world, ["index.commoncrawl.org", "data.commoncrawl.org"], commonCrawlFaults);
		this.addCrawl("CC-MAIN-2025-51", "2025-12-04");
		this.addCrawl("CC-MAIN-2025-47", "2025-11-06");
		this.addCrawl("CC-MAIN-2024-10", "2024-02-20");
	}

	/** Newest first. */
	get crawlIds(): string[] {
		return [...this.crawls.keys()].sort().reverse();
	}

	addCrawl(id: string, start: Moment): void {
		this.crawls.set(id, { start: toTime(start), file: new WarcFile() });
	}

	/** Goes into the crawl named by `collection`, or else into the newest, whatever its time. */
	override addCapture(url: string, time: Moment, content: CaptureContent = {}): Capture {
		const { collection = this.crawlIds[0]! } = content;
		if (!this.crawls.has(collection)) this.addCrawl(collection, time);
		const capture = super.addCapture(url, time, { ...content, collection });
		const { offset, length } = this.crawls.get(collection)!.file.append(capture);
		this.rows.set(capture, {
			urlkey: capture.key,
			timestamp: capture.timestamp,
			url,
			mime: mediaType(capture),
			"mime-detected": mediaType(capture),
			status: String(capture.status),
			digest: digest(capture),
			length: String(length),
			offset: String(offset),
			filename: fileNameOf(collection),
		});
		return capture;
	}

	protected recognise(request: Incoming): Call<Route> | undefined {
		const { hostname, pathname, searchParams } = request.address;
		const call = (route: Route, answer: () => Reply, page?: string) => ({
			route,
			page,
			answer: () => this.faults.take(THROTTLING, page, route)?.() ?? answer(),
		});
		if (hostname === "data.commoncrawl.org") return call("data", () => this.download(request));
		if (pathname === "/collinfo.json") return call("collections", () => this.listCrawls());
		const crawl = /^\/(.+)-index$/.exec(pathname)?.[1];
		if (!crawl) return undefined;
		return call("index", () => this.search(crawl, searchParams), readUrlQuery(searchParams).url);
	}

	private listCrawls(): Reply {
		const describe = (id: string) => {
			const { start } = this.crawls.get(id)!;
			const [from, to] = [start, start + 13 * DAY].map((time) => toIsoSeconds(time).slice(0, -1));
			const month = new Date(start).toLocaleString("en", {
				month: "long",
				year: "numeric",
				timeZone: "UTC",
			});
			const addresses = { timegate: `${INDEX}/${id}/`, "cdx-api": `${INDEX}/${id}-index` };
			return { id, name: `${month} Index`, ...addresses, from, to };
		};
		return json(this.crawlIds.map(describe));
	}

	private search(crawl: string, query: URLSearchParams): Reply {
		if (!this.crawls.has(crawl)) return html(404, "Not Found", `No index named ${crawl}.`);
		const { url, matchType } = readUrlQuery(query);
		const all = this.store
			.visible(url, matchType)
			.filter(({ collection }) => collection === crawl)
			.map((capture) => this.rows.get(capture)!);
		const { rowsPerPage } = this.settings;
		const pages = Math.max(1, Math.ceil(all.length / rowsPerPage));
		if (query.get("showNumPages") === "true")
			return json({ pages, pageSize: 5, blocks: pages * 5 });
		const page = Number(query.get("page"));
		if (page >= pages) {
			return json(
				{ message: `Page ${page} invalid: First Page is 0, Last Page is ${pages - 1}` },
				400,
			);
		}

		const onPage = all.slice(page * rowsPerPage, (page + 1) * rowsPerPage);
		const matching = limitRows(selectRows(onPage, query, pywbFilter), query);
		const rows = pickFields(matching, query.get("fl") ?? query.get("fields"));
		if (rows.length > 0)
			return query.get("output") === "json" ? jsonLines(rows) : text(toLines(rows));
		const key = this.faults.take(INDEX_FAULTS, url) ?? "message";
		return json({ [key]: `No Captures found for: ${url}` }, 404);
	}

	private download(request: Incoming): Reply {
		const crawl = this.crawlIds.find((id) => request.path === `/${fileNameOf(id)}`);
		if (!crawl) return html(404, "Not Found");
		const whole = reply(200, "application/octet-stream", this.crawls.get(crawl)!.file.bytes());
		return this.faults.take(DATA_FAULTS) ? whole : withRange(whole, request);
	}
}
