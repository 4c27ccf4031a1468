import type { Lane } from "../network/lane";
import { retrying } from "../network/retry";
import { failedAs, type FailureKind, ServiceError } from "../network/service-error";
import type { CaptureDesk } from "./capture-desk";
import type { Errand } from "./errand";
import type { KnownSnapshot, Memory } from "./memory";
import type { Provider, Search, Snapshot } from "./provider";
import { type Bookmark, type Found, granted, type Miss, type Outcome, type Wish } from "./wish";

/** A member of a chain. It has a desk when it may capture. */
export interface Stop {
	provider: Provider;
	desk?: CaptureDesk;
}

const LOOK_UP_ATTEMPTS = 4;

/** One page's way along a chain: each provider in turn, and an old snapshot only after them all. */
export class ChainWalk {
	private readonly misses: Miss[];
	/** What each provider has in place of the wish. `undefined` is a confirmed "nothing". */
	private readonly older: Bookmark["older"];
	/** In a rescue, the first snapshot from after the note was written. Any from before goes ahead of it. */
	private later: Snapshot | undefined;
	private step = 0;

	constructor(
		private readonly stops: Stop[],
		private readonly wish: Wish,
		private readonly errand: Errand,
		private readonly memory: Memory,
		private readonly from?: Bookmark,
	) {
		this.misses = from?.misses ?? [];
		this.older = from?.older ?? new Map<Provider, Snapshot | undefined>();
		this.later = from?.later;
	}

	async walk(): Promise<Outcome> {
		let found =
			(await this.firstOf((stop) => this.recall(stop))) ??
			(await this.firstOf(async (stop) => (await this.lookUp(stop)) ?? this.capture(stop)));
		if (found && "lane" in found) return { bookmark: found, misses: this.misses, isOffline: false };
		// Another archive's answer is no reason to settle for less while the ones that capture are away.
		const capturing = this.stops.filter(({ desk }) => desk);
		const needed = capturing.length > 0 ? capturing : this.stops;
		const isOffline = !found && needed.every((stop) => this.missed(stop, "unreachable"));
		found ??= this.later && { snapshot: this.later, origin: "reused" };
		if (!isOffline && this.wish.mayFallBack)
			found ??= await this.firstOf((stop) => this.fallBack(stop));
		if (found) await this.memory.remember(found.snapshot);
		return { found, misses: this.misses, isOffline };
	}

	private async firstOf<T>(
		ask: (stop: Stop) => Promise<T | undefined> | T | undefined,
	): Promise<T | undefined> {
		for (const stop of this.stops) {
			const found = await ask(stop);
			if (found) return found;
		}
		return undefined;
	}

	/** Counts a step. True for one that was taken before the bookmark, and so found nothing. */
	private isStepTaken(): boolean {
		return ++this.step < (this.from?.step ?? 0);
	}

	private bookmarkAt(lane: Lane | undefined): Bookmark | undefined {
		const { step, misses, older, later } = this;
		const isLetIn = step === this.from?.step;
		if (!lane || isLetIn || !this.errand.isCrowded?.(lane)) return undefined;
		return { lane, step, misses, older, later };
	}

	/** A capture that is running needs no look-up, and has its slot at the archive already. */
	private isPending({ provider, desk }: Stop): boolean {
		return (
			desk !== undefined && this.memory.pending(provider.service.id, this.errand.page) !== undefined
		);
	}

	private known({ provider }: Stop): KnownSnapshot | undefined {
		return this.memory
			.known(this.errand.page)
			.find((known) => known.provider === provider.service.id && granted(known, this.wish));
	}

	private recall(stop: Stop): Found | undefined {
		const known = this.known(stop);
		return known && granted(known, this.wish);
	}

	private async lookUp(stop: Stop): Promise<Found | Bookmark | undefined> {
		const { provider, desk } = stop;
		const { search, notBefore = -Infinity } = this.wish;
		if (this.isStepTaken() || !search || this.isPending(stop)) return undefined;
		const bookmark = this.bookmarkAt(provider.findLane);
		if (bookmark) {
			this.reportLooking(stop);
			return bookmark;
		}
		const snapshot = await this.find(stop, {
			...search,
			quick: desk !== undefined && notBefore > -Infinity,
		});
		if (snapshot && this.wish.notAfter !== undefined && snapshot.time > (search.near ?? Infinity)) {
			if (snapshot.time < (this.later?.time ?? Infinity)) this.later = snapshot;
			return undefined;
		}
		if (snapshot && snapshot.time >= notBefore)
			return { snapshot, origin: this.seemsDead ? "fallback" : "reused" };
		if (snapshot && !desk)
			this.miss(stop, "look-up", new ServiceError("none", "Its snapshot is old."));
		if (snapshot ?? (!desk || notBefore === -Infinity)) this.older.set(provider, snapshot);
		return undefined;
	}

	private async capture(stop: Stop): Promise<Found | Bookmark | undefined> {
		if (this.isStepTaken() || !stop.desk || this.isShut(stop)) return undefined;
		// A wish for an old capture is not met by a new one merely because the look-up got no answer.
		const wantsOld = this.wish.search !== undefined && this.wish.notBefore === undefined;
		if (wantsOld && (this.missed(stop, "transient") || this.missed(stop, "busy"))) return undefined;
		// Some archives would store the error page, and nothing would tell it from a good capture.
		if (this.seemsDead) return undefined;
		const bookmark = !this.isPending(stop) && this.bookmarkAt(stop.provider.capturer?.slots);
		if (bookmark) {
			stop.desk.reportQueued(this.errand);
			return bookmark;
		}
		try {
			const snapshot = await stop.desk.capture(this.errand, () => this.known(stop));
			const found = granted(snapshot, this.wish);
			if (found) return found;
			this.older.set(stop.provider, snapshot);
			throw new ServiceError("another-day", "It gave an earlier capture in place of a new one.");
		} catch (error) {
			this.miss(stop, "capture", error);
			return undefined;
		}
	}

	private async fallBack(stop: Stop): Promise<Found | undefined> {
		if (this.isShut(stop)) return undefined;
		// A page that has had its captures for the day has a newer one than we last saw.
		const isSettled = this.older.has(stop.provider) && !this.missed(stop, "another-day");
		const snapshot =
			(isSettled ? undefined : await this.find(stop, this.wish.search ?? {})) ??
			this.older.get(stop.provider);
		return snapshot && { snapshot, origin: "fallback" };
	}

	private async find(stop: Stop, search: Search): Promise<Snapshot | undefined> {
		const { provider } = stop;
		const { page, call, halts, profile } = this.errand;
		const haltName = `${provider.service.id} look-up`;
		const attempts = Math.min(call.attempts, LOOK_UP_ATTEMPTS);
		try {
			const snapshot = await retrying(
				provider.service.network.clock,
				{ ...call, attempts },
				async (next) => {
					const halt = halts.get(haltName);
					if (halt) throw halt;
					this.reportLooking(stop);
					return provider.find?.(
						page,
						{ ...search, collection: profile.archiveItCollection },
						next,
					);
				},
			);
			if (snapshot && snapshot.time > (this.wish.notAfter ?? Infinity)) {
				throw new ServiceError("none", "It has no snapshot from before the page died.");
			}
			if (snapshot ?? stop.desk) return snapshot;
			throw new ServiceError("none", "It has no snapshot of this page.");
		} catch (error) {
			this.miss(stop, "look-up", error);
			if (failedAs(error, "halted")) {
				halts.set(haltName, error).set(`${provider.service.id} capture`, error);
			}
			return undefined;
		}
	}

	private reportLooking({ provider }: Stop): void {
		this.errand.report("looking", `Looking in ${provider.service.name}`);
	}

	private miss({ provider }: Stop, stage: Miss["stage"], error: unknown): void {
		if (!(error instanceof ServiceError)) throw error;
		const { id } = provider.service;
		const isRepeat = this.misses.some(
			(miss) => miss.provider === id && miss.error.message === error.message,
		);
		if (!isRepeat) this.misses.push({ provider: id, stage, error });
	}

	private missed({ provider }: Stop, kind: FailureKind): boolean {
		return this.misses.some(
			(miss) => miss.provider === provider.service.id && miss.error.kind === kind,
		);
	}

	private get seemsDead(): boolean {
		return this.misses.some(({ error }) => error.kind === "dead");
	}

	private isShut(stop: Stop): boolean {
		return this.missed(stop, "unreachable") || this.missed(stop, "excluded");
	}
}
