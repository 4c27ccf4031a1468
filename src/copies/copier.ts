import { type SnapshotCriteria, TurnedDown } from "../chain/criteria";
import { SECOND, throwIfAborted } from "../common/time";
import { type Call, RANK } from "../network/call";
import { needsKnownSize } from "../network/download-size";
import { Lane } from "../network/lane";
import { retrying } from "../network/retry";
import { failedAs, isRefusal, ServiceError } from "../network/service-error";
import { providerIdOf } from "../profiles/chains";
import type { RunSpec } from "../profiles/run-spec";
import type { PageRequest } from "../providers/page-request";
import type { Snapshot } from "../providers/provider";
import type { Engine } from "../vault/engine";
import type { Copy } from "../vault/files/copy-index";
import { loadNear, loadSnapshot, snapshotAt } from "./fetch/archived";
import { CopyWriter } from "./fetch/copy-writer";
import { TooLarge } from "./fetch/download";
import { ACCEPT_PAGE, Forbidden, LiveSite } from "./fetch/live-site";
import { type Sites, sitesOf } from "./fetch/sites";
import { fetchWholePage, type Load } from "./fetch/whole-page";
import { type CopyLimits, limitsFor } from "./limits";

export interface CopyRequest {
	page: string;
	/** The archives that are asked for a snapshot when the live page will not do. */
	chain: readonly string[];
	/** Which of their snapshots will do. It must not allow a capture. */
	criteria: SnapshotCriteria;
	/** A page that is known to be dead is looked for in the archives first. */
	isDead?: boolean;
	/** A snapshot that is known already, which is tried before any look-up. */
	snapshot?: Snapshot;
}

export interface CopyContext {
	signal: AbortSignal;
	/** Hears what the work is busy with, in words for the user. */
	report?: (detail: string) => void;
}

export type CopyOutcome =
	/** `snapshot` is set when the copy was made from one. */
	| { status: "saved" | "existing"; copy: Copy; snapshot?: Snapshot }
	| { status: "failed"; error: ServiceError }
	| { status: "offline"; reason: string };

type Copied = Extract<CopyOutcome, { copy: Copy }>;
type Job = CopyRequest & { call: Call; report: (detail: string) => void };

/** How many pages are in memory at once. Those from archives are counted apart, since they take much longer. */
const AT_ONCE = { computer: { live: 24, archived: 6 }, phone: { live: 3, archived: 1 } };

/** Takes a run's pages to their copies. It publishes nothing, and sets its own pace. */
export class Copier {
	private readonly limits: CopyLimits;
	private readonly sites: Sites;
	private readonly live: LiveSite;
	private readonly writer: CopyWriter;
	private readonly liveLane: Lane;
	private readonly archiveLane: Lane;
	private readonly halts: PageRequest["halts"] = new Map();

	constructor(
		private readonly engine: Engine,
		private readonly spec: RunSpec,
	) {
		const { http, clock } = engine.ports;
		const atOnce = AT_ONCE[needsKnownSize(http) ? "phone" : "computer"];
		this.limits = limitsFor(http);
		this.sites = sitesOf(engine);
		this.live = new LiveSite(this.sites, spec.profile);
		this.writer = new CopyWriter(engine, spec, this.live);
		this.liveLane = new Lane(clock, atOnce.live);
		this.archiveLane = new Lane(clock, atOnce.archived);
	}

	/** Rejects only when the signal aborts or the vault cannot be written. */
	async copy(request: CopyRequest, { signal, report }: CopyContext): Promise<CopyOutcome> {
		const { urgent, profile } = this.spec;
		const call = { signal, rank: urgent ? RANK.urgent : RANK.normal, attempts: profile.attempts };
		await this.engine.copies.load();
		try {
			const job = { ...request, call, report: report ?? (() => undefined) };
			return this.existing(job) ?? (await this.fromBestSource(job));
		} catch (error) {
			throwIfAborted(signal);
			if (failedAs(error, "unreachable")) return { status: "offline", reason: error.message };
			if (isRefusal(error)) return { status: "failed", error };
			throw error;
		}
	}

	/** Asked again after each wait, since another run may have made the copy meanwhile. */
	private existing({ page }: Job): Copied | undefined {
		const copy = this.engine.copies.find(page);
		return copy && { status: "existing", copy };
	}

	private async fromBestSource(job: Job): Promise<Copied> {
		this.live.screen(job.page);
		const original = this.snapshotBeforeReplacement(job.page);
		if (original) return this.onlyFrom(original, job);
		let archived = job.isDead ? await this.fromArchives(job) : undefined;
		if (archived && !Array.isArray(archived)) return archived;
		try {
			return await this.fromLiveSite(job);
		} catch (error) {
			if (!isRefusal(error) || error instanceof TooLarge || error instanceof Forbidden) throw error;
			// A site that refuses us is alive, so its history is not searched for a change of owner.
			const finder = error.kind === "refused" ? undefined : job.criteria.finder;
			archived ??= await this.fromArchives({ ...job, criteria: { ...job.criteria, finder } });
			if (!Array.isArray(archived)) return archived;
			// An archive that failed to answer may still have the page, so another try can help.
			const fault = archived.find(({ retryCanHelp }) => retryCanHelp) ?? archived[0];
			const why = fault ? `No snapshot could be used: ${fault.message}` : "No snapshot was found.";
			const kind = fault?.retryCanHelp ? "transient" : error.kind;
			throw Object.assign(new ServiceError(kind, `${error.message} ${why}`), {
				attempts: error.attempts,
			});
		}
	}

	/** Set when a check of content has found that the live page is no longer what this snapshot shows. */
	private snapshotBeforeReplacement(page: string): Snapshot | undefined {
		const content = this.engine.stores.content.ofLink(page);
		return content?.replacedAt === undefined ? undefined : snapshotAt(content.against, page);
	}

	/** The live page and any later snapshot would show the replacement, so neither is tried. */
	private async onlyFrom(snapshot: Snapshot, job: Job): Promise<Copied> {
		const result = await this.fromArchives({ ...job, snapshot, chain: [] });
		if (!Array.isArray(result)) return result;
		const [fault] = result;
		throw new ServiceError(
			fault?.retryCanHelp ? "transient" : "refused",
			`The page has been replaced, and its snapshot could not be used${fault ? `: ${fault.message}` : "."}`,
		);
	}

	/** A page waits for its site before it takes a place in memory, and waits for a retry without one. */
	private fromLiveSite(job: Job): Promise<Copied> {
		const { page } = job;
		const attempt = async (call: Call): Promise<Copied> => {
			job.report("Fetching the page");
			const load: Load = (url) => this.live.load(url, ACCEPT_PAGE, this.limits, call);
			const fetched = await fetchWholePage(page, load, this.limits);
			return { status: "saved", copy: await this.writer.write(page, fetched, call) };
		};
		return retrying(this.engine.ports.clock, job.call, (call) =>
			this.sites
				.pageLane(page)
				.run(call, () => this.liveLane.run(call, async () => this.existing(job) ?? attempt(call))),
		);
	}

	/** Without a copy, it resolves with what went wrong at the archives that may have had the page. */
	private fromArchives(job: Job): Promise<Copied | ServiceError[]> {
		return this.archiveLane.run(job.call, async () => {
			const faults: ServiceError[] = [];
			const tried = new Set<string>();
			for (const source of job.snapshot ? [job.snapshot, ...job.chain] : job.chain) {
				try {
					const existing = this.existing(job);
					if (existing) return existing;
					const snapshot = typeof source === "string" ? await this.lookUp(source, job) : source;
					if (!snapshot || tried.has(snapshot.address)) continue;
					tried.add(snapshot.address);
					return await this.fromSnapshot(snapshot, job);
				} catch (error) {
					if (!(error instanceof ServiceError)) throw error;
					// One archive may be down or blocked while the rest of the web answers.
					if (error.kind === "unreachable") await this.sites.throwIfOffline(job.call);
					if (error.kind !== "none" && error.kind !== "unsupported") faults.push(error);
				}
			}
			return faults;
		});
	}

	/** The snapshot at one archive that meets the criteria. */
	private async lookUp(
		member: string,
		{ page, criteria, call, report }: Job,
	): Promise<Snapshot | undefined> {
		const { chain, providers } = this.engine;
		const { profile, startedAt: since } = this.spec;
		const provider = providers.get(providerIdOf(member));
		if (!provider.download) return undefined;
		report(`Looking for a snapshot at ${provider.service.name}`);
		const { found, misses } = await chain.resolve([member], criteria, {
			page,
			profile,
			since,
			call: { ...call, pause: profile.pauseSeconds * SECOND },
			halts: this.halts,
			report: () => undefined,
		});
		if (found || !misses[0]) return found?.snapshot;
		const { error } = misses[0];
		// As a refusal, the reason reaches the user. An archive that merely has nothing is not mentioned.
		throw error instanceof TurnedDown ? new ServiceError("refused", error.message) : error;
	}

	private async fromSnapshot(snapshot: Snapshot, { page, call, report }: Job): Promise<Copied> {
		const provider = this.engine.providers.get(snapshot.provider);
		const { fileBytes, imageBytes } = this.limits;
		report(`Fetching the snapshot from ${provider.service.name}`);
		const near = async (url: string, limit: number): ReturnType<Load> =>
			loadNear(provider, snapshot, this.live.screen(url), limit, call);
		const load: Load = (url) =>
			url === page ? loadSnapshot(provider, snapshot, fileBytes, call) : near(url, fileBytes);
		const fetched = await fetchWholePage(page, load, this.limits);
		const copy = await this.writer.write(page, fetched, call, {
			address: snapshot.address,
			loadImage: (url) => near(url, imageBytes),
		});
		return { status: "saved", copy, snapshot };
	}
}
