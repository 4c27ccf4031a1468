import { dayNumber, HOUR, MINUTE, sleep, unlessAborted } from "../common/time";
import { again } from "../network/call";
import { Lane, type Release } from "../network/lane";
import { retrying } from "../network/retry";
import { failedAs, isRefusal, type ServiceError } from "../network/service-error";
import type { Clock } from "../ports";
import { HostRefusal } from "../providers/host-refusal";
import type { PageRequest } from "../providers/page-request";
import type { Progress, Snapshot } from "../providers/provider";
import type { CapturingProvider, PendingWatch } from "./pending-watch";
import type { KnownSnapshot, SnapshotStore, Submission } from "./snapshot-store";

/** Archives hand back a capture of the last hour in place of a new one, and that is as good. */
const AS_GOOD_AS_NEW = HOUR + 5 * MINUTE;
/** A wait that is longer than this is about the whole site. */
const HOST_WIDE_DELAY = 5 * MINUTE;

const hostIn = (page: string): string => page.split("/", 3).join("/");

/** Submits pages to one provider, each only once and only when it has a free slot. Every submission is stored first, so a crash loses none. */
export class CaptureQueue {
	private readonly underWay = new Map<string, Promise<unknown>>();
	/** Sites whose captures the archive has paused, and until when. */
	private readonly restingHosts = new Map<string, number>();
	/** Sites that have had their most captures for a day, and which day that is. */
	private readonly cappedHosts = new Map<string, { error: HostRefusal; day: number }>();
	/** Submissions go one by one, so that a refusal is heard before the next is sent. */
	private readonly submissionLane: Lane;

	constructor(
		private readonly provider: CapturingProvider,
		private readonly store: SnapshotStore,
		private readonly watch: PendingWatch,
		private readonly clock: Clock,
	) {
		this.submissionLane = new Lane(clock, 1);
	}

	private get today(): number {
		return dayNumber(this.clock.now());
	}

	private get id(): string {
		return this.provider.service.id;
	}

	/**
	 * `recall` gives a snapshot that has made the capture needless while it waited its turn.
	 * The result lacks `capturedAt` when the archive answered with an old snapshot.
	 */
	async capture(
		pageRequest: PageRequest,
		recall: () => KnownSnapshot | undefined,
	): Promise<KnownSnapshot> {
		this.provider.capturer.timing(pageRequest.profile);
		const first = this.store.pending(this.id, pageRequest.page)
			? again(pageRequest.call)
			: pageRequest.call;
		try {
			return await retrying(this.clock, first, (call) =>
				this.takeTurn({ ...pageRequest, call }, recall),
			);
		} catch (error) {
			if (!isRefusal(error)) throw error;
			// Other tasks of the run may want the same page for another date.
			pageRequest.halts.set(`${this.id} ${pageRequest.page}`, error);
			await this.store.clearPending(this.id, pageRequest.page);
			throw error;
		}
	}

	reportQueued(pageRequest: PageRequest): void {
		pageRequest.report("queued", `Waiting for a capture at ${this.provider.service.name}`);
	}

	private async takeTurn(
		pageRequest: PageRequest,
		recall: () => KnownSnapshot | undefined,
	): Promise<KnownSnapshot> {
		this.reportQueued(pageRequest);
		const freeSlot = await this.provider.capturer.slots.acquire(pageRequest.call);
		const known = recall();
		const other = this.underWay.get(pageRequest.page);
		const refusal = pageRequest.halts.get(`${this.id} ${pageRequest.page}`);
		const rest = (this.restingHosts.get(hostIn(pageRequest.page)) ?? 0) - this.clock.now();
		if (known || other || refusal || rest > 0) freeSlot();
		if (known) return known;
		if (refusal) throw refusal;
		if (rest > 0) {
			await sleep(this.clock, rest, pageRequest.call.signal);
			return this.takeTurn(pageRequest, recall);
		}
		if (other) {
			await unlessAborted(
				pageRequest.call.signal,
				other.catch(() => undefined),
			);
			return recall() ?? this.takeTurn({ ...pageRequest, call: again(pageRequest.call) }, recall);
		}
		const attempt = this.attempt(pageRequest, freeSlot).finally(() => {
			this.underWay.delete(pageRequest.page);
			freeSlot();
		});
		this.underWay.set(pageRequest.page, attempt);
		return attempt;
	}

	private async attempt(pageRequest: PageRequest, freeSlot: Release): Promise<KnownSnapshot> {
		const earlier = this.store.pending(this.id, pageRequest.page);
		if (earlier?.accepted) {
			if (earlier.startsAt !== undefined) freeSlot();
			pageRequest.report("capturing", `Checking on a capture at ${this.provider.service.name}`);
			return this.follow(earlier, pageRequest, freeSlot, true);
		}
		// A request that got no reply may still have been carried out.
		const isInDoubt = earlier && !this.provider.capturer.findsOwn;
		const made = isInDoubt && (await this.watch.trace(this.provider, earlier, pageRequest));
		if (made) return this.settle(made, true);

		const [submission, progress] = await this.submissionLane.run(pageRequest.call, () =>
			this.submit(pageRequest),
		);
		switch (progress.state) {
			case "done":
			case "served": {
				freeSlot();
				await this.throwIfFlawed(progress.snapshot, pageRequest);
				const isNew = progress.state === "done" || this.isNew(progress.snapshot);
				return this.settle(progress.snapshot, isNew);
			}
			case "failed":
				await this.store.clearPending(this.id, pageRequest.page);
				throw progress.error;
			case "repeat": {
				freeSlot();
				const accepted = { ...submission, accepted: true, madeAt: progress.madeAt };
				await this.store.setPending(accepted);
				return this.follow(accepted, pageRequest, freeSlot, true);
			}
			case "pending": {
				const { job, startsAt } = progress;
				const accepted = { ...submission, accepted: true, job, startsAt };
				await this.store.setPending(accepted);
				if (progress.remark !== undefined) {
					freeSlot();
					pageRequest.report("capturing", progress.remark);
				}
				return this.follow(accepted, pageRequest, freeSlot, false);
			}
		}
	}

	private async submit(pageRequest: PageRequest): Promise<[Submission, Progress]> {
		const { capturer, service } = this.provider;
		const { page, call, halts } = pageRequest;
		const haltName = `${this.id} capture`;
		const halt = halts.get(haltName);
		if (halt) throw halt;
		const cap = this.cappedHosts.get(hostIn(page));
		if (cap?.day === this.today) throw cap.error;
		try {
			await capturer.prepare?.(call);
			await capturer.submissions().ready(call);
			await pageRequest.beforeSubmit?.();
			const submission = {
				provider: this.id,
				page,
				submittedAt: this.clock.now(),
				accepted: false,
			};
			await this.store.setPending(submission);
			pageRequest.report("capturing", `Capturing at ${service.name}`);
			const progress = await capturer.submit(pageRequest);
			if (progress.state === "failed" && progress.error.kind === "halted") throw progress.error;
			if (progress.state === "failed") this.noteHostTrouble(page, progress.error);
			return [submission, progress];
		} catch (error) {
			if (failedAs(error, "halted")) halts.set(haltName, error);
			throw error;
		}
	}

	private async follow(
		submission: Submission,
		pageRequest: PageRequest,
		freeSlot: Release,
		atOnce: boolean,
	): Promise<KnownSnapshot> {
		try {
			const snapshot = await this.watch.follow(this.provider, submission, pageRequest, atOnce);
			freeSlot();
			await this.throwIfFlawed(snapshot, pageRequest);
			return await this.settle(snapshot, submission.madeAt === undefined || this.isNew(snapshot));
		} catch (error) {
			if (failedAs(error, "halted")) pageRequest.halts.set(`${this.id} capture`, error);
			if (!isRefusal(error)) throw error;
			this.noteHostTrouble(pageRequest.page, error);
			await this.store.clearPending(this.id, pageRequest.page);
			throw error;
		}
	}

	private async throwIfFlawed(snapshot: Snapshot, { call }: PageRequest): Promise<void> {
		const answer = (await this.provider.mayBeGood?.(snapshot, again(call))) ?? true;
		if (answer !== true) throw answer;
	}

	/** Some refusals hold for the host's other pages too. */
	private noteHostTrouble(page: string, error: ServiceError): void {
		const { kind, delay = 0 } = error;
		if (error instanceof HostRefusal)
			this.cappedHosts.set(hostIn(page), { error, day: this.today });
		if (kind === "later" && delay > HOST_WIDE_DELAY)
			this.restingHosts.set(hostIn(page), this.clock.now() + delay);
	}

	private isNew({ time }: Snapshot): boolean {
		return this.clock.now() - time < AS_GOOD_AS_NEW;
	}

	/** The snapshot is stored before the submission is dropped, so a crash between loses nothing. */
	private async settle(snapshot: Snapshot, isNew: boolean): Promise<KnownSnapshot> {
		const known = isNew ? { ...snapshot, capturedAt: this.clock.now() } : snapshot;
		await this.store.remember(known);
		await this.store.clearPending(this.id, snapshot.page);
		return known;
	}
}
