import { groupBy } from "../common/group-by";
import { createYielder, isOutOfTime, onAnyAbort, SECOND, sleep } from "../common/time";
import { count } from "../common/wording";
import { allowingPrivate } from "../network/allowing-private";
import { RANK } from "../network/call";
import { Lane } from "../network/lane";
import { defaultProfile } from "../profiles/profile";
import { Connection } from "../providers/connection";
import type { Health, PageHealth } from "../stores/link-health";
import type { Engine } from "../vault/engine";
import { listCounts } from "./overview-words";
import type { SurveyedLink } from "./survey";
import { type Visit, visit } from "./visit";
import { CheckOrder, NOT_ASKED } from "./visit/check-order";
import { Site } from "./visit/site";

const PAGES_AT_ONCE = 40;
const PAUSE_PER_HOST = SECOND / 2;
const TIMEOUTS_TO_BELIEVE = 3;
const SAVE_EVERY = 100;
const TOO_SLOW: Visit = { verdict: "unknown", reason: "no result within the time limit" };

export interface CheckedPage extends PageHealth {
	page: string;
	links: SurveyedLink[];
}

export interface CheckReport {
	state: "finished" | "offline" | "stopped";
	/** Those that were reached in this check, in the notes' order. */
	pages: CheckedPage[];
}

/** Visits live pages and records what it finds: one request at a time per host, many hosts at once. */
export class LinkCheck {
	readonly total: number;
	private readonly byPage: Map<string, SurveyedLink[]>;
	private readonly done = new Set<string>();
	/** The pages whose visits began before any had ended, and so have had all of the check's time. */
	private readonly firstPages = new Set<string>();
	private readonly stopper = new AbortController();
	private readonly connection: Connection;
	private readonly lane: Lane;
	private state: CheckReport["state"] = "finished";
	private fault: Error | undefined;

	constructor(
		private readonly engine: Engine,
		links: SurveyedLink[],
		private readonly profile = defaultProfile(),
	) {
		this.byPage = groupBy(links, ({ live = "" }) => live);
		this.byPage.delete("");
		this.total = this.byPage.size;
		this.connection = new Connection(engine.network, this.stopper.signal);
		this.lane = new Lane(engine.ports.clock, PAGES_AT_ONCE);
	}

	get settled(): number {
		return this.done.size;
	}

	async run(signal?: AbortSignal): Promise<CheckReport> {
		const { stores, ports, closing } = this.engine;
		const stopListening = onAnyAbort([closing, signal], () => this.stop());
		await stores
			.holding(async () => {
				const startedAt = ports.clock.now();
				const yieldIfDue = createYielder(ports.clock);
				const walks: Promise<void>[] = [];
				const order = new CheckOrder([...this.byPage.keys()], stores.health);
				for (const pages of order.hosts) {
					await yieldIfDue();
					walks.push(
						this.walkHost(pages, order, startedAt).catch((error: unknown) => this.fail(error)),
					);
				}
				await Promise.all(walks);
				if (this.fault) throw this.fault;
				// Without a result, a page that outlasts the limit would hold up its host in every check.
				if (this.state === "stopped" && isOutOfTime(signal))
					for (const page of this.firstPages)
						if (!this.done.has(page)) await this.record(page, TOO_SLOW, startedAt);
			})
			.finally(stopListening);
		const pages = [...this.byPage].flatMap(([page, links]) => {
			const health = this.done.has(page) ? stores.health.of(page) : undefined;
			return health ? { ...health, page, links } : [];
		});
		return { state: this.state, pages };
	}

	private stop(state: CheckReport["state"] = "stopped"): void {
		if (!this.stopper.signal.aborted) this.state = state;
		this.stopper.abort(new Error("The check was stopped."));
	}

	private fail(error: unknown): void {
		if (!this.stopper.signal.aborted && error instanceof Error) this.fault = error;
		this.stop();
	}

	private async walkHost(pages: string[], order: CheckOrder, time: number): Promise<void> {
		const { ports } = this.engine;
		const network = allowingPrivate(this.engine.network, this.profile);
		const { allowPrivatePatterns } = this.profile;
		const site = new Site({ network, signal: this.stopper.signal, allowPrivatePatterns });
		let timeouts = 0;
		/** Once a host has asked for quiet or gone silent, its other pages are not asked. */
		let skipped: Visit | undefined;
		for (const [index, page] of pages.entries()) {
			if (index > 0 && !skipped) await sleep(ports.clock, PAUSE_PER_HOST, this.stopper.signal);
			const result = skipped ?? (await this.confirmedVisit(page, site, order));
			if (!result) return this.stop("offline");
			timeouts = result.isTimeout ? timeouts + 1 : 0;
			if (result.status === 429)
				skipped = { verdict: "unknown", reason: `${NOT_ASKED}, since the site said HTTP 429` };
			if (timeouts === TIMEOUTS_TO_BELIEVE)
				skipped = { verdict: "unknown", reason: `${NOT_ASKED}, since the site does not answer` };
			await this.record(page, result, time);
		}
	}

	private async record(
		page: string,
		{ verdict, reason, isDown }: Visit,
		time: number,
	): Promise<void> {
		const { health } = this.engine.stores;
		for (const { url } of this.byPage.get(page) ?? []) health.adopt(url);
		health.record(page, { time, verdict, reason }, isDown);
		if (this.done.add(page).size % SAVE_EVERY === 0) await health.file.save();
		this.engine.changed();
	}

	/** `undefined` when the device is offline. A connection has to fail twice, each time while online. */
	private async confirmedVisit(
		page: string,
		site: Site,
		order: CheckOrder,
		isSecond = false,
	): Promise<Visit | undefined> {
		const { network, signal } = site.visitor;
		const rank = isSecond ? RANK.again : order.rankOf(page);
		const result = await this.lane.run({ signal, rank, attempts: 1 }, async () => {
			order.begin(page);
			if (this.done.size === 0) this.firstPages.add(page);
			const sentAt = network.clock.now();
			const made = await visit(network, page, signal, site);
			if (made.status !== undefined) this.connection.replied(sentAt, page);
			return made;
		});
		if (result.status !== undefined) return result;
		if (!(await this.connection.works())) return undefined;
		return isSecond || result.isTimeout ? result : this.confirmedVisit(page, site, order, true);
	}
}

export function healthCounts({ pages }: CheckReport): Record<Health, number> {
	const counts = { alive: 0, suspect: 0, dead: 0, unknown: 0 };
	for (const { health } of pages) counts[health]++;
	return counts;
}

export function describeCheck(report: CheckReport): string {
	const { alive, suspect, dead, unknown } = healthCounts(report);
	const broken = listCounts({ suspect, dead });
	const counts = listCounts({
		working: alive,
		[`broken (${broken})`]: suspect + dead,
		"could not tell": unknown,
	});
	const checked =
		report.pages.length > 0
			? `Checked ${count(report.pages.length, "page")}: ${counts}.`
			: "No page was checked.";
	const endings = {
		finished: "",
		offline: " You seem to be offline, so the rest did not count.",
		stopped: " Stopped.",
	};
	return checked + endings[report.state];
}
