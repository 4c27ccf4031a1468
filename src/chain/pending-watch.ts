import { abortable, HOUR, MINUTE } from "../common/time";
import { again } from "../network/call";
import { retrying } from "../network/retry";
import { failedAs, ignoreRefusal, ServiceError } from "../network/service-error";
import type { Clock } from "../ports";
import type { PageRequest } from "../providers/page-request";
import type { Capturer, Progress, Provider, Snapshot } from "../providers/provider";
import type { Submission } from "./snapshot-store";

/** Allows for a device's clock being ahead of the archive's. */
const CLOCK_SLACK = MINUTE;
/** A capture that is older than this and still not shown is not worth waiting for. */
const LONGEST_LAG = 70 * MINUTE;
const TRACE_ATTEMPTS = 3;
/** A wait in the archive's queue is an estimate. It may take as long again, up to this much. */
const LONGEST_OVERRUN = 3 * HOUR;
/** A queued job is checked about ten times in its wait, and at least this often. */
const SLOWEST_POLL = 10 * MINUTE;

export type CapturingProvider = Provider & { capturer: Capturer };

/** Follows submissions until they give a snapshot. It holds no timer while none is pending. */
export class PendingWatch {
	private readonly sleepers = new Set<() => void>();

	constructor(private readonly clock: Clock) {}

	checkNow(): void {
		for (const wake of [...this.sleepers]) wake();
	}

	/** `atOnce` is for a submission whose snapshot may be there already. */
	async follow(
		provider: CapturingProvider,
		submission: Submission,
		pageRequest: PageRequest,
		atOnce: boolean,
	): Promise<Snapshot> {
		const timing = provider.capturer.timing(pageRequest.profile);
		const age = (): number => this.clock.now() - submission.submittedAt;
		const queued = Math.max(0, (submission.startsAt ?? 0) - submission.submittedAt);
		const allowance = queued + Math.min(queued, LONGEST_OVERRUN);
		const longestWait = allowance + timing.longestWait;
		if (submission.job !== undefined && age() > allowance + timing.jobLifetime) {
			// A forgotten job answers "pending" for ever, so only a look-up can settle it.
			const snapshot = await this.trace(provider, submission, pageRequest);
			if (snapshot) return snapshot;
			throw new ServiceError("transient", "An earlier submission left no capture.", 0);
		}
		let delay = atOnce ? 0 : timing.pollDelay(0);
		for (;;) {
			await this.sleepUntilWoken(Math.min(delay, longestWait), pageRequest.call.signal);
			let progress = await this.check(provider, submission, pageRequest);
			// A job that has waited long may have ended and been forgotten.
			const mayBeForgotten = submission.job !== undefined && age() > timing.jobLifetime;
			if (progress.state === "pending" && mayBeForgotten)
				progress = await this.check(provider, { ...submission, job: undefined }, pageRequest);
			if (progress.state === "done") {
				pageRequest.onOutlinks?.(progress.outlinks ?? []);
				return progress.snapshot;
			}
			if (progress.state === "failed") throw progress.error;
			if (this.clock.now() - (submission.madeAt ?? Infinity) > LONGEST_LAG) {
				throw new ServiceError(
					"another-day",
					"The archive will not capture this page again so soon.",
				);
			}
			if (age() >= longestWait) break;
			const asked = progress.state === "pending" ? (progress.delay ?? 0) : 0;
			// Checks that fall on a common beat can share a request.
			const beat = Math.min(Math.floor(queued / 10 / MINUTE) * MINUTE, SLOWEST_POLL);
			const untilBeat = beat > 0 ? beat - (this.clock.now() % beat) : timing.pollDelay(age());
			delay = Math.max(asked, untilBeat);
		}
		if (submission.job !== undefined) {
			const last = await this.check(provider, { ...submission, job: undefined }, pageRequest);
			if (last.state === "done") return last.snapshot;
		}
		const minutes = allowance > 0 ? Math.round(longestWait / MINUTE) : longestWait / MINUTE;
		throw new ServiceError("timeout", `The capture did not finish within ${minutes} min.`);
	}

	/** Finds what became of a submission that cannot be asked about. Tries hard, since "nothing" costs a capture. */
	trace(
		provider: CapturingProvider,
		submission: Submission,
		pageRequest: PageRequest,
	): Promise<Snapshot | undefined> {
		const call = {
			...pageRequest.call,
			attempts: Math.min(pageRequest.call.attempts, TRACE_ATTEMPTS),
		};
		return retrying(this.clock, call, () => this.lookFor(provider, submission, pageRequest)).catch(
			ignoreRefusal,
		);
	}

	/** A snapshot from before the submission does not count. */
	private async lookFor(
		provider: CapturingProvider,
		{ page, submittedAt, madeAt = submittedAt }: Submission,
		pageRequest: PageRequest,
	): Promise<Snapshot | undefined> {
		const call = again(pageRequest.call);
		const newest = await (provider.capturer.newest?.(page, call) ??
			provider.find?.(page, { quick: true }, call));
		return newest && newest.time >= madeAt - CLOCK_SLACK ? newest : undefined;
	}

	/** A check that fails says nothing about the capture, so it counts as still pending. */
	private async check(
		provider: CapturingProvider,
		submission: Submission,
		pageRequest: PageRequest,
	): Promise<Progress> {
		const { page, job } = submission;
		try {
			if (job !== undefined && provider.capturer.poll) {
				return await provider.capturer.poll(page, job, pageRequest.call);
			}
			const snapshot = await this.lookFor(provider, submission, pageRequest);
			if (snapshot) return { state: "done", snapshot };
		} catch (error) {
			// Asking on would not get past a CAPTCHA.
			if (failedAs(error, "halted")) return { state: "failed", error };
			ignoreRefusal(error);
		}
		return { state: "pending" };
	}

	private sleepUntilWoken(milliseconds: number, signal: AbortSignal): Promise<void> {
		return abortable(signal, (resolve) => {
			const wake = (): void => resolve();
			const cancel = this.clock.after(milliseconds, wake);
			this.sleepers.add(wake);
			return () => {
				cancel();
				this.sleepers.delete(wake);
			};
		});
	}
}
