import { Archive, type Call, pageInPath, type World } from "../archives/archive";
import { tooManyRequests } from "../archives/common-faults";
import { readUrlQuery, urlKey } from "../archives/url-key";
import { html, type Incoming, type Outcome, type Reply } from "../network/exchange";
import { Random } from "../random";
import { saveAnonymously } from "./anonymous-save";
import { availability } from "./availability";
import { searchCdx } from "./cdx";
import {
	type Context,
	DEFAULT_LIMITS,
	DEFAULT_SETTINGS,
	type WaybackLimits,
	type WaybackSettings,
} from "./context";
import { OUTAGE_FAULTS, type WaybackFault, waybackFaults } from "./fault-names";
import { Gate } from "./gate";
import { Jobs } from "./jobs";
import { listMementos, readReplayPath, replay } from "./replay";
import { SaveQueue, type Submission } from "./save-queue";
import { jobIdOf, jobStatus, systemStatus, userStatus } from "./status";
import { formOf, submit } from "./submit";

export type WaybackOptions = Partial<WaybackSettings> & { limits?: Partial<WaybackLimits> };

/** Host and path of each route. The first match wins. */
const ROUTES = {
	availability: /^archive\.org\/wayback\/available/,
	replay: /^web\.archive\.org\/web\/(?!timemap\/)/,
	timemap: /^web\.archive\.org\/web\/timemap\/link\//,
	cdx: /^web\.archive\.org\/cdx\/search\/cdx/,
	user: /^web\.archive\.org\/save\/status\/user/,
	system: /^web\.archive\.org\/save\/status\/system/,
	status: /^web\.archive\.org\/save\/status(\/|$)/,
	submit: /^web\.archive\.org\/save\/?$/,
	anonymous: /^web\.archive\.org\/save\//,
};

export type WaybackRoute = keyof typeof ROUTES;

/** The Wayback Machine and Save Page Now. `limits` and `settings` may be changed at any time. */
export class Wayback extends Archive<WaybackFault, WaybackRoute> {
	readonly limits: WaybackLimits;
	readonly settings: WaybackSettings;
	readonly submissions: Submission[];
	private readonly excluded: string[] = [];
	private readonly gated: string[] = [];
	private readonly context: Context;
	private readonly jobs: Jobs;
	private readonly saveQueue: SaveQueue;
	private readonly random: Random;

	constructor(world: World, { limits, ...settings }: WaybackOptions = {}) {
		super(world, ["web.archive.org", "archive.org"], waybackFaults);
		this.limits = { ...DEFAULT_LIMITS, ...limits };
		this.settings = { ...DEFAULT_SETTINGS, ...settings };
		this.context = {
			...world,
			store: this.store,
			faults: this.faults,
			gate: new Gate(world, this.limits),
			limits: this.limits,
			settings: this.settings,
			isExcluded: (url) => this.excluded.some((prefix) => urlKey(url).startsWith(prefix)),
			isGated: (url) => this.gated.some((prefix) => urlKey(url).startsWith(prefix)),
		};
		this.jobs = new Jobs(this.context);
		this.saveQueue = new SaveQueue(this.context, this.jobs);
		this.submissions = this.saveQueue.submissions;
		this.random = new Random(world.seed, "cdx latency");
	}

	/** Pages under this host or URL prefix can be neither saved, listed nor replayed. */
	exclude(prefix: string): void {
		this.excluded.push(urlKey(prefix));
	}

	/** CDX refuses to list pages under this host or URL prefix, though they still replay. */
	gate(prefix: string): void {
		this.gated.push(urlKey(prefix));
	}

	override handle(request: Incoming): Outcome | undefined {
		return this.context.gate.isBlocking ? { failure: "refused" } : super.handle(request);
	}

	protected recognise(request: Incoming): Call<WaybackRoute> | undefined {
		const address = request.address.hostname + request.path;
		const route = (Object.keys(ROUTES) as WaybackRoute[]).find((name) =>
			ROUTES[name].test(address),
		);
		if (!route || (route === "submit" && request.method !== "POST")) return undefined;
		if (request.method === "HEAD" && this.settings.head === "refused")
			return { route, answer: () => html(405, "405 Method Not Allowed") };
		const { page, answer } = this.callFor(route, request);
		const outage = () => this.faults.take(OUTAGE_FAULTS, page, route)?.();
		return { route, page, answer: () => outage() ?? answer() };
	}

	private callFor(route: WaybackRoute, request: Incoming): Omit<Call<WaybackRoute>, "route"> {
		const { context, saveQueue, jobs } = this;
		const { url: queried } = readUrlQuery(request.address.searchParams);
		const after = (prefix: string) => pageInPath(request.path.slice(prefix.length));
		switch (route) {
			case "submit": {
				const page = formOf(request).get("url") ?? undefined;
				return { page, answer: () => submit(context, saveQueue, request) };
			}
			case "anonymous": {
				const page = after("/save/");
				return { page, answer: () => saveAnonymously(context, saveQueue, request, page) };
			}
			case "status": {
				const page = jobs.find(jobIdOf(request) ?? "")?.url;
				return { page, answer: () => jobStatus(context, jobs, request) };
			}
			case "user":
				return { answer: () => userStatus(context, saveQueue, request) };
			case "system":
				return { answer: () => systemStatus(context) };
			case "availability":
				return { page: queried, answer: () => availability(context, request) };
			case "cdx":
				return {
					page: queried,
					answer: this.fromIndex(request, () => searchCdx(context, request)),
				};
			case "timemap": {
				const page = after("/web/timemap/link/");
				return { page, answer: this.fromIndex(request, () => listMementos(context, page)) };
			}
			case "replay": {
				const address = readReplayPath(request.path);
				const answer = () =>
					context.gate.admit("replayPerMinute", request)
						? replay(context, request, address)
						: tooManyRequests();
				return { page: address.url, answer };
			}
		}
	}

	private fromIndex(request: Incoming, search: () => Reply): () => Reply {
		return () =>
			this.context.gate.admit("cdxPerMinute", request)
				? { ...search(), delayMs: this.random.between(this.settings.cdxLatencyMs) }
				: tooManyRequests();
	}
}
