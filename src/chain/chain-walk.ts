import { DayUsedUp, type Lane } from "../network/lane";
import { retrying } from "../network/retry";
import { failedAs, type FailureKind, ServiceError } from "../network/service-error";
import type { PageRequest } from "../providers/page-request";
import type { Provider, Search, Snapshot } from "../providers/provider";
import type { CaptureQueue } from "./capture-queue";
import { matchKnown, type SnapshotCriteria } from "./criteria";
import type { Found, Miss, Outcome, ResumePoint } from "./outcome";
import type { KnownSnapshot, SnapshotStore } from "./snapshot-store";

/** One provider in a chain. It has a capture queue only if it may capture for this request. */
export interface ChainEntry {
	provider: Provider;
	captureQueue?: CaptureQueue;
}

const LOOK_UP_ATTEMPTS = 4;
/** After these failures of a look-up, the archive may still have a snapshot. */
const UNANSWERED: FailureKind[] = ["transient", "busy", "another-day"];

/** Asks each provider of a chain in turn for one page. It settles for an old snapshot only after all have failed. */
export class ChainWalk {
	private readonly misses: Miss[];
	/** Each provider's best snapshot that is too old for the criteria. `undefined` means it has none. */
	private readonly older: ResumePoint["older"];
	/** In a rescue, the first snapshot from after the note was written. Any from before goes ahead of it. */
	private later: Snapshot | undefined;
	/** The older snapshot that protects the page until its capture is made. */
	private standIn: Snapshot | undefined;
	private step = 0;

	constructor(
		private readonly entries: ChainEntry[],
		private readonly criteria: SnapshotCriteria,
		private readonly pageRequest: PageRequest,
		private readonly store: SnapshotStore,
		private readonly from?: ResumePoint,
	) {
		this.misses = from?.misses ?? [];
		this.older = from?.older ?? new Map<Provider, Snapshot | undefined>();
		this.later = from?.later;
	}

	async walk(): Promise<Outcome> {
		let found =
			(await this.firstOf((entry) => this.recall(entry))) ??
			(await this.firstOf(async (entry) => (await this.lookUp(entry)) ?? this.capture(entry)));
		if (found && "lane" in found) return this.stopAt(found);
		// Another archive's answer is no reason to settle for less while the ones that capture are away.
		const capturing = this.entries.filter(({ captureQueue }) => captureQueue);
		const needed = capturing.length > 0 ? capturing : this.entries;
		const isOffline = !found && needed.every((entry) => this.missed(entry, "unreachable"));
		found ??= this.later && { snapshot: this.later, origin: "reused" };
		if (!isOffline && this.criteria.mayFallBack)
			found ??= await this.firstOf((entry) => this.fallBack(entry));
		if (found) await this.store.remember(found.snapshot);
		return { found, misses: this.misses, isOffline };
	}

	private async stopAt(point: ResumePoint): Promise<Outcome> {
		const { misses, standIn: snapshot } = this;
		if (!snapshot) return { resumePoint: point, misses, isOffline: false };
		await this.store.remember(snapshot);
		return {
			found: { snapshot, origin: "fallback" },
			refreshFrom: point,
			misses,
			isOffline: false,
		};
	}

	private async firstOf<T>(
		ask: (entry: ChainEntry) => Promise<T | undefined> | T | undefined,
	): Promise<T | undefined> {
		for (const entry of this.entries) {
			const found = await ask(entry);
			if (found) return found;
		}
		return undefined;
	}

	/** Counts a step. Returns true if it lies before the resume point, and so was tried already. */
	private isStepTaken(): boolean {
		return ++this.step < (this.from?.step ?? 0);
	}

	private resumePointAt(lane: Lane | undefined, stage: Miss["stage"]): ResumePoint | undefined {
		const { step, misses, older, later } = this;
		const isLetIn = step === this.from?.step;
		if (!lane || isLetIn) return undefined;
		if (!this.standIn && !this.pageRequest.isCrowded?.(lane, stage)) return undefined;
		return { lane, step, misses, older, later };
	}

	/** A capture that is running needs no look-up, and has its slot at the archive already. */
	private isPending({ provider, captureQueue }: ChainEntry): boolean {
		return (
			captureQueue !== undefined &&
			this.store.pending(provider.service.id, this.pageRequest.page) !== undefined
		);
	}

	private known({ provider }: ChainEntry): KnownSnapshot | undefined {
		return this.store
			.known(this.pageRequest.page)
			.find((known) => known.provider === provider.service.id && matchKnown(known, this.criteria));
	}

	private recall(entry: ChainEntry): Found | undefined {
		const known = this.known(entry);
		return known && matchKnown(known, this.criteria);
	}

	private async lookUp(entry: ChainEntry): Promise<Found | ResumePoint | undefined> {
		const { provider, captureQueue } = entry;
		const { search, notBefore = -Infinity } = this.criteria;
		if (this.isStepTaken() || !search || this.isPending(entry)) return undefined;
		const resumePoint = this.resumePointAt(provider.findLane, "look-up");
		if (resumePoint) {
			this.reportLooking(entry);
			return resumePoint;
		}
		const snapshot = await this.find(entry, {
			...search,
			quick: captureQueue !== undefined && notBefore > -Infinity,
			notBefore,
			orOlder: this.pageRequest.takesOlder,
		});
		if (
			snapshot &&
			this.criteria.notAfter !== undefined &&
			snapshot.time > (search.near ?? Infinity)
		) {
			if (snapshot.time < (this.later?.time ?? Infinity)) this.later = snapshot;
			return undefined;
		}
		if (snapshot && snapshot.time >= notBefore)
			return { snapshot, origin: this.seemsDead ? "fallback" : "reused" };
		if (snapshot && !captureQueue)
			this.miss(entry, "look-up", new ServiceError("none", "Its snapshot is old."));
		if (snapshot ?? (!captureQueue || notBefore === -Infinity)) this.older.set(provider, snapshot);
		return undefined;
	}

	private async capture(entry: ChainEntry): Promise<Found | ResumePoint | undefined> {
		if (this.isStepTaken() || !entry.captureQueue || this.isShut(entry)) return undefined;
		// When an old snapshot is wanted, a failed look-up is no reason to capture the page anew.
		const wantsOld = this.criteria.search !== undefined && this.criteria.notBefore === undefined;
		if (wantsOld && UNANSWERED.some((kind) => this.missed(entry, kind))) return undefined;
		// Some archives would store the error page, and nothing would tell it from a good capture.
		if (this.seemsDead) return undefined;
		const isPending = this.isPending(entry);
		const isUntried = !isPending && this.misses.every(({ stage }) => stage !== "capture");
		if (this.pageRequest.takesOlder && isUntried)
			this.standIn = [...this.older.values()].find(Boolean);
		// The slots may be held by another run's captures, which do wait for tomorrow.
		const isTooLate = !isPending && !this.standIn && this.criteria.isTodayOnly;
		if (isTooLate && entry.provider.capturer?.submissions().isDayUsedUp) {
			this.miss(entry, "capture", new ServiceError("quota", "Its captures for today are used up."));
			return undefined;
		}
		const resumePoint = !isPending && this.resumePointAt(entry.provider.capturer?.slots, "capture");
		if (resumePoint) {
			if (!this.standIn) entry.captureQueue.reportQueued(this.pageRequest);
			return resumePoint;
		}
		const { pageRequest } = this;
		const { isTodayOnly } = this.criteria;
		try {
			const snapshot = await entry.captureQueue.capture(
				isTodayOnly
					? { ...pageRequest, call: { ...pageRequest.call, isOptional: true } }
					: pageRequest,
				() => this.known(entry),
			);
			const found = matchKnown(snapshot, this.criteria);
			if (found) return found;
			this.older.set(entry.provider, snapshot);
			throw new ServiceError("another-day", "It gave an earlier capture in place of a new one.");
		} catch (error) {
			const isGivenUp = isTodayOnly && error instanceof DayUsedUp;
			this.miss(entry, "capture", isGivenUp ? new ServiceError("quota", error.message) : error);
			return undefined;
		}
	}

	private async fallBack(entry: ChainEntry): Promise<Found | undefined> {
		if (this.isShut(entry)) return undefined;
		// A page that has had its captures for the day has a newer one than we last saw.
		const isSettled = this.older.has(entry.provider) && !this.missed(entry, "another-day");
		const snapshot =
			(isSettled ? undefined : await this.find(entry, this.criteria.search ?? {})) ??
			this.older.get(entry.provider);
		return snapshot && { snapshot, origin: "fallback" };
	}

	private async find(entry: ChainEntry, search: Search): Promise<Snapshot | undefined> {
		const { provider } = entry;
		const { page, call, halts, profile } = this.pageRequest;
		const haltName = `${provider.service.id} look-up`;
		const attempts = Math.min(call.attempts, LOOK_UP_ATTEMPTS);
		try {
			const snapshot = await retrying(
				provider.service.network.clock,
				{ ...call, attempts },
				async (next) => {
					const halt = halts.get(haltName);
					if (halt) throw halt;
					this.reportLooking(entry);
					const scoped = { ...search, collection: profile.archiveItCollection };
					const { finder } = this.criteria;
					return finder
						? finder(provider, page, scoped, next)
						: provider.find?.(page, scoped, next);
				},
			);
			if (snapshot && snapshot.time > (this.criteria.notAfter ?? Infinity)) {
				throw new ServiceError("none", "It has no snapshot from before the page died.");
			}
			if (snapshot ?? entry.captureQueue) return snapshot;
			throw new ServiceError("none", "It has no snapshot of this page.");
		} catch (error) {
			this.miss(entry, "look-up", error);
			if (failedAs(error, "halted")) {
				halts.set(haltName, error).set(`${provider.service.id} capture`, error);
			}
			return undefined;
		}
	}

	private reportLooking({ provider }: ChainEntry): void {
		this.pageRequest.report("looking", `Looking in ${provider.service.name}`);
	}

	private miss({ provider }: ChainEntry, stage: Miss["stage"], error: unknown): void {
		if (!(error instanceof ServiceError)) throw error;
		const { id } = provider.service;
		const isRepeat = this.misses.some(
			(miss) => miss.provider === id && miss.error.message === error.message,
		);
		if (!isRepeat) this.misses.push({ provider: id, stage, error });
	}

	private missed({ provider }: ChainEntry, kind: FailureKind): boolean {
		return this.misses.some(
			(miss) => miss.provider === provider.service.id && miss.error.kind === kind,
		);
	}

	private get seemsDead(): boolean {
		return this.misses.some(({ error }) => error.kind === "dead");
	}

	private isShut(entry: ChainEntry): boolean {
		return this.missed(entry, "unreachable") || this.missed(entry, "excluded");
	}
}
