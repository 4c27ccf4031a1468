import { groupBy } from "../common/group-by";
import { createYielder, onAbort, SECOND, sleep } from "../common/time";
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
import { Site } from "./visit/site";

const PAGES_AT_ONCE = 40;
const PAUSE_PER_HOST = SECOND / 2;
const TIMEOUTS_TO_BELIEVE = 3;
const SAVE_EVERY = 100;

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

	stop(state: CheckReport["state"] = "stopped"): void {
		if (!this.stopper.signal.aborted) this.state = state;
		this.stopper.abort(new Error("The check was stopped."));
	}

	async run(): Promise<CheckReport> {
		const { stores, ports, closing } = this.engine;
		const stopListening = onAbort(closing, () => this.stop());
		await stores
			.holding(async () => {
				const startedAt = ports.clock.now();
				const yieldIfDue = createYielder(ports.clock);
				const walks: Promise<void>[] = [];
				for (const pages of groupBy(
					this.byPage.keys(),
					(page) => page.split("/", 3)[2] ?? "",
				).values()) {
					await yieldIfDue();
					walks.push(this.walkHost(pages, startedAt).catch((error: unknown) => this.fail(error)));
				}
				await Promise.all(walks);
				if (this.fault) throw this.fault;
			})
			.finally(stopListening);
		const pages = [...this.byPage].flatMap(([page, links]) => {
			const health = this.done.has(page) ? stores.health.of(page) : undefined;
			return health ? { ...health, page, links } : [];
		});
		return { state: this.state, pages };
	}

	private fail(error: unknown): void {
		if (!this.stopper.signal.aborted && error instanceof Error) this.fault = error;
		this.stop();
	}

	private async walkHost(pages: string[], time: number): Promise<void> {
		const { stores, ports } = this.engine;
		const network = allowingPrivate(this.engine.network, this.profile);
		const { allowPrivatePatterns } = this.profile;
		const site = new Site({ network, signal: this.stopper.signal, allowPrivatePatterns });
		let timeouts = 0;
		/** Once a host has asked for quiet or gone silent, its other pages are not asked. */
		let skipped: Visit | undefined;
		for (const [index, page] of pages.entries()) {
			if (index > 0 && !skipped) await sleep(ports.clock, PAUSE_PER_HOST, this.stopper.signal);
			const result = skipped ?? (await this.confirmedVisit(page, site));
			if (!result) return this.stop("offline");
			timeouts = result.isTimeout ? timeouts + 1 : 0;
			if (result.status === 429)
				skipped = { verdict: "unknown", reason: "not asked, since the site said HTTP 429" };
			if (timeouts === TIMEOUTS_TO_BELIEVE)
				skipped = { verdict: "unknown", reason: "not asked, since the site does not answer" };
			for (const { url } of this.byPage.get(page) ?? []) stores.health.adopt(url);
			stores.health.record(
				page,
				{ time, verdict: result.verdict, reason: result.reason },
				result.isDown,
			);
			if (this.done.add(page).size % SAVE_EVERY === 0) await stores.health.file.save();
			this.engine.changed();
		}
	}

	/** `undefined` when the device is offline. A connection has to fail twice, each time while online. */
	private async confirmedVisit(
		page: string,
		site: Site,
		isSecond = false,
	): Promise<Visit | undefined> {
		const { network, signal } = site.visitor;
		const result = await this.lane.run({ signal, rank: RANK.normal, attempts: 1 }, async () => {
			const sentAt = network.clock.now();
			const made = await visit(network, page, signal, site);
			if (made.status !== undefined) this.connection.replied(sentAt, page);
			return made;
		});
		if (result.status !== undefined) return result;
		if (!(await this.connection.works())) return undefined;
		return isSecond || result.isTimeout ? result : this.confirmedVisit(page, site, true);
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
