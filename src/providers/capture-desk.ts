import { again } from "../network/call";
import { Lane, type Release } from "../network/lane";
import { retrying } from "../network/retry";
import { failedAs, isRefusal } from "../network/service-error";
import { abortable, HOUR, MINUTE, sleep } from "../network/time";
import type { Clock } from "../ports";
import type { Errand } from "./errand";
import { deadEnd } from "./landing";
import type { KnownSnapshot, Memory, Submission } from "./memory";
import type { CapturingProvider, PendingWatch } from "./pending-watch";
import type { Progress, Snapshot } from "./provider";

/** Archives hand back a capture of the last hour in place of a new one, and that is as good. */
const AS_GOOD_AS_NEW = HOUR + 5 * MINUTE;
/** A wait that is longer than this is about the whole site. */
const HOST_WIDE_DELAY = 5 * MINUTE;

const hostIn = (page: string): string => page.split("/", 3).join("/");

/** Gets one provider to capture pages: each page once, through its slots, and crash-safe. */
export class CaptureDesk {
	private readonly underWay = new Map<string, Promise<unknown>>();
	/** Sites whose captures the archive has paused, and until when. */
	private readonly restingHosts = new Map<string, number>();
	/** Submissions go one by one, so that a refusal is heard before the next is sent. */
	private readonly counter: Lane;

	constructor(
		private readonly provider: CapturingProvider,
		private readonly memory: Memory,
		private readonly watch: PendingWatch,
		private readonly clock: Clock,
	) {
		this.counter = new Lane(clock, 1);
	}

	private get id(): string {
		return this.provider.service.id;
	}

	/**
	 * `recall` gives a snapshot that has made the capture needless while it waited its turn.
	 * The result lacks `capturedAt` when the archive answered with an old snapshot.
	 */
	async capture(errand: Errand, recall: () => KnownSnapshot | undefined): Promise<KnownSnapshot> {
		this.provider.capturer.timing(errand.profile);
		const first = this.memory.pending(this.id, errand.page) ? again(errand.call) : errand.call;
		try {
			return await retrying(this.clock, first, (call) =>
				this.takeTurn({ ...errand, call }, recall),
			);
		} catch (error) {
			if (!isRefusal(error)) throw error;
			// Other tasks of the run may want the same page for another date.
			errand.halts.set(`${this.id} ${errand.page}`, error);
			await this.memory.clearPending(this.id, errand.page);
			throw error;
		}
	}

	reportQueued(errand: Errand): void {
		errand.report("queued", `Waiting for a capture at ${this.provider.service.name}`);
	}

	private async takeTurn(
		errand: Errand,
		recall: () => KnownSnapshot | undefined,
	): Promise<KnownSnapshot> {
		this.reportQueued(errand);
		const freeSlot = await this.provider.capturer.slots.acquire(errand.call);
		const known = recall();
		const other = this.underWay.get(errand.page);
		const refusal = errand.halts.get(`${this.id} ${errand.page}`);
		const rest = (this.restingHosts.get(hostIn(errand.page)) ?? 0) - this.clock.now();
		if (known || other || refusal || rest > 0) freeSlot();
		if (known) return known;
		if (refusal) throw refusal;
		if (rest > 0) {
			await sleep(this.clock, rest, errand.call.signal);
			return this.takeTurn(errand, recall);
		}
		if (other) {
			await abortable(errand.call.signal, (resolve) => {
				other.then(resolve, resolve);
				return () => undefined;
			});
			return recall() ?? this.takeTurn({ ...errand, call: again(errand.call) }, recall);
		}
		const attempt = this.attempt(errand, freeSlot).finally(() => {
			this.underWay.delete(errand.page);
			freeSlot();
		});
		this.underWay.set(errand.page, attempt);
		return attempt;
	}

	private async attempt(errand: Errand, freeSlot: Release): Promise<KnownSnapshot> {
		const earlier = this.memory.pending(this.id, errand.page);
		if (earlier?.accepted) {
			errand.report("capturing", `Checking on a capture at ${this.provider.service.name}`);
			return this.follow(earlier, errand, freeSlot, true);
		}
		// A request that got no reply may still have been carried out.
		const isInDoubt = earlier && !this.provider.capturer.findsOwn;
		const made = isInDoubt && (await this.watch.trace(this.provider, earlier, errand));
		if (made) return this.settle(made, true);

		const [submission, progress] = await this.counter.run(errand.call, () => this.submit(errand));
		switch (progress.state) {
			case "done":
				return this.settle(progress.snapshot, true);
			case "served":
				return this.settle(progress.snapshot, this.isNew(progress.snapshot));
			case "failed":
				if (progress.error.kind === "later" && (progress.error.delay ?? 0) > HOST_WIDE_DELAY) {
					this.restingHosts.set(
						hostIn(errand.page),
						this.clock.now() + (progress.error.delay ?? 0),
					);
				}
				await this.memory.clearPending(this.id, errand.page);
				throw progress.error;
			case "repeat": {
				freeSlot();
				const accepted = { ...submission, accepted: true, madeAt: progress.madeAt };
				await this.memory.setPending(accepted);
				return this.follow(accepted, errand, freeSlot, true);
			}
			case "pending": {
				const accepted = { ...submission, accepted: true, job: progress.job };
				await this.memory.setPending(accepted);
				if (progress.remark !== undefined) {
					freeSlot();
					errand.report("capturing", progress.remark);
				}
				return this.follow(accepted, errand, freeSlot, false);
			}
		}
	}

	private async submit(errand: Errand): Promise<[Submission, Progress]> {
		const { capturer, service } = this.provider;
		const { page, call, halts } = errand;
		const haltName = `${this.id} capture`;
		const halt = halts.get(haltName);
		if (halt) throw halt;
		try {
			await capturer.prepare?.(call);
			await capturer.submissions().ready(call);
			await errand.beforeSubmit?.();
			const submission = {
				provider: this.id,
				page,
				submittedAt: this.clock.now(),
				accepted: false,
			};
			await this.memory.setPending(submission);
			errand.report("capturing", `Capturing at ${service.name}`);
			const progress = await capturer.submit(errand);
			if (progress.state === "failed" && progress.error.kind === "halted") throw progress.error;
			return [submission, progress];
		} catch (error) {
			if (failedAs(error, "halted")) halts.set(haltName, error);
			throw error;
		}
	}

	private async follow(
		submission: Submission,
		errand: Errand,
		freeSlot: Release,
		atOnce: boolean,
	): Promise<KnownSnapshot> {
		try {
			const snapshot = await this.watch.follow(this.provider, submission, errand, atOnce);
			freeSlot();
			if ((await this.provider.mayBeGood?.(snapshot, again(errand.call))) === false)
				throw deadEnd();
			return await this.settle(snapshot, submission.madeAt === undefined || this.isNew(snapshot));
		} catch (error) {
			if (failedAs(error, "halted")) errand.halts.set(`${this.id} capture`, error);
			if (isRefusal(error)) await this.memory.clearPending(this.id, errand.page);
			throw error;
		}
	}

	private isNew({ time }: Snapshot): boolean {
		return this.clock.now() - time < AS_GOOD_AS_NEW;
	}

	/** The snapshot is stored before the submission is dropped, so a crash between loses nothing. */
	private async settle(snapshot: Snapshot, isNew: boolean): Promise<KnownSnapshot> {
		const known = isNew ? { ...snapshot, capturedAt: this.clock.now() } : snapshot;
		await this.memory.remember(known);
		await this.memory.clearPending(this.id, snapshot.page);
		return known;
	}
}
