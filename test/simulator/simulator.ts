import type { Http } from "../../src/ports";
import type { Archive, ViolationKind, World } from "./archives/archive";
import type { Delivery, Incoming, Outcome, WireRequest } from "./network/exchange";
import type { FailureName } from "./network/failures";
import { KEYS, leakedKeys } from "./network/keys";
import { SimulatedHttp, type HttpOptions } from "./network/simulated-http";
import { Random, type Range } from "./random";
import { ArchiveIt } from "./services/archive-it";
import { ArchiveToday } from "./services/archive-today";
import { Arquivo } from "./services/arquivo";
import { CommonCrawl } from "./services/common-crawl";
import { Megalodon } from "./services/megalodon";
import { Permacc } from "./services/permacc";
import { WebCite } from "./services/webcite";
import { VirtualClock } from "./time/virtual-clock";
import { Wayback, type WaybackOptions } from "./wayback/wayback";
import { LiveWeb } from "./web/live-web";

export interface SimulatorOptions extends HttpOptions {
	clock?: VirtualClock;
	seed?: number;
	latencyMs?: Range;
	wayback?: WaybackOptions;
}

export interface LoggedRequest extends WireRequest {
	time: number;
	/** Missing when no reply came; `failure` then says why. */
	status?: number;
	failure?: FailureName;
}

/** Something that a well-behaved client never causes. Injected faults are not among them. */
export interface Violation {
	time: number;
	kind: ViolationKind;
	url: string;
	detail: string;
}

/** The archive services and the live web, with no network behind them. */
export class Simulator {
	readonly clock: VirtualClock;
	readonly http: Http;
	readonly keys = KEYS;
	/** Every request on the wire, so each hop of a redirect too. */
	readonly requests: LoggedRequest[] = [];
	readonly violations: Violation[] = [];
	readonly web = new LiveWeb();
	readonly wayback: Wayback;
	readonly archiveToday: ArchiveToday;
	readonly megalodon: Megalodon;
	readonly commonCrawl: CommonCrawl;
	readonly permacc: Permacc;
	readonly arquivo: Arquivo;
	readonly archiveIt: ArchiveIt;
	readonly webcite: WebCite;
	offline = false;
	latencyMs: Range;
	private readonly archivesByHost = new Map<string, Archive<string, string>>();
	private readonly random: Random;
	private readonly world: World;

	constructor(options: SimulatorOptions = {}) {
		const { clock = new VirtualClock(), seed = 1, latencyMs = [50, 400] } = options;
		this.clock = clock;
		this.latencyMs = latencyMs;
		this.random = new Random(seed, "latency");
		this.http = new SimulatedHttp(clock, (request) => this.exchange(request), options);
		this.world = {
			clock,
			seed,
			web: this.web,
			report: (kind, { url }, detail) =>
				this.violations.push({ time: clock.now(), kind, url, detail }),
		};
		this.wayback = this.register(new Wayback(this.world, options.wayback));
		this.archiveToday = this.register(new ArchiveToday(this.world));
		this.megalodon = this.register(new Megalodon(this.world));
		this.commonCrawl = this.register(new CommonCrawl(this.world));
		this.permacc = this.register(new Permacc(this.world));
		this.arquivo = this.register(new Arquivo(this.world));
		this.archiveIt = this.register(new ArchiveIt(this.world));
		this.webcite = this.register(new WebCite(this.world));
	}

	/** Answers one request without following redirects or waiting. */
	exchange(request: WireRequest): Delivery {
		const time = this.clock.now();
		const address = new URL(request.url);
		const incoming = { ...request, address, path: address.pathname + address.search };
		for (const key of leakedKeys(incoming)) {
			this.world.report("key-leak", incoming, `the ${key} key went to ${address.hostname}`);
		}
		const outcome = this.answer(incoming);
		const delayMs = outcome.delayMs ?? this.random.between(this.latencyMs);
		if (!this.archivesByHost.has(address.hostname)) {
			this.web.recordTraffic(address.hostname, time, time + delayMs);
		}
		if ("failure" in outcome) {
			this.requests.push({ time, ...request, failure: outcome.failure });
			return { failure: outcome.failure, delayMs };
		}
		this.requests.push({ time, ...request, status: outcome.status });

		const bytes = new Uint8Array(Buffer.from(outcome.body));
		const headers = asciiOnly(outcome.headers);
		if (!("transfer-encoding" in headers)) headers["content-length"] = String(bytes.length);
		const body = request.method === "HEAD" ? new Uint8Array() : bytes;
		return { status: outcome.status, headers, body, delayMs };
	}

	private answer(request: Incoming): Outcome {
		if (this.offline) return { failure: "offline" };
		const archive = this.archivesByHost.get(request.address.hostname);
		return archive?.handle(request) ?? this.web.handle(request);
	}

	private register<Service extends Archive<string, string>>(archive: Service): Service {
		for (const host of archive.hosts) this.archivesByHost.set(host, archive);
		return archive;
	}
}

/** A header cannot hold other characters, and the URLs in `Location` and `Link` may. */
function asciiOnly(headers: Record<string, string>): Record<string, string> {
	const encode = (value: string) => value.replace(/[^ -~]+/g, encodeURIComponent);
	return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, encode(value)]));
}
