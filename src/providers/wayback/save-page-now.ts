import * as v from "valibot";
import { parseJson } from "../../common/json";
import { HOUR, MINUTE, SECOND, sleep } from "../../common/time";
import type { Call } from "../../network/call";
import { Lane } from "../../network/lane";
import type { Service } from "../../network/service";
import { ignoreRefusal, type ServiceError } from "../../network/service-error";
import type { HttpResponse } from "../../ports";
import type { Profile } from "../../profiles/profile";
import type { PageRequest } from "../page-request";
import type { Allowance, Capturer, CaptureTiming, Progress } from "../provider";
import type { Account } from "./account";
import { AnonymousSave } from "./anonymous-save";
import { readJobReply } from "./job-reply";
import { JobStatuses } from "./job-status";
import { knownRefusal } from "./refusals";
import { formOf } from "./save-options";

const USED_UP = "Today's Wayback Machine captures are used up.";
const USUAL_PACE = { requests: 7, burst: true };
/** Up to 12 a minute, the most that the service has ever documented. */
const HEADROOM = 5;
const USUAL_SLOTS = 3;
const MOST_SLOTS = 12;
const QUICKEST_CAPTURE = 3 * SECOND;
const USAGE_LIFETIME = 10 * MINUTE;
/** How long to ask for a free slot before each submission, once we know that others use them too. */
const WARINESS = 3 * MINUTE;

/** Save Page Now 2: with keys, 7 captures a minute and 3 at once. */
export class SavePageNow implements Capturer {
	readonly slots: Lane;
	private readonly lane: Lane;
	private readonly anonymous: AnonymousSave;
	private readonly statuses: JobStatuses;
	private usageAt = -Infinity;
	private waryUntil = 0;

	constructor(
		private readonly service: Service,
		private readonly account: Account,
	) {
		this.slots = new Lane(service.network.clock, USUAL_SLOTS);
		this.lane = service.lane("save", 1, USUAL_PACE);
		this.statuses = new JobStatuses(service, account);
		this.anonymous = new AnonymousSave(service);
	}

	submissions(): Lane {
		return this.account.hasKeys ? this.lane : this.anonymous.lane;
	}

	timing(profile: Profile): CaptureTiming {
		return {
			longestWait: profile.captureWaitMinutes * MINUTE,
			jobLifetime: HOUR,
			pollDelay: (age) => this.pollDelay(age),
		};
	}

	/** With keys, the allowance is three times what the pace lets a day hold. */
	allowance(): Allowance | undefined {
		return this.account.hasKeys ? undefined : this.anonymous.allowance;
	}

	async prepare(call: Call): Promise<void> {
		const { clock } = this.service.network;
		if (!this.account.hasKeys) {
			const { used, limit } = this.anonymous.allowance;
			if (used >= limit) this.anonymous.lane.holdUntilTomorrow(USED_UP);
			return;
		}
		if (clock.now() > this.waryUntil && clock.now() < this.usageAt + USAGE_LIFETIME) return;
		const isFirstLook = clock.now() > this.usageAt + 2 * USAGE_LIFETIME;
		const giveUpAt = clock.now() + WARINESS;
		while (!(await this.hasFreeSlot(isFirstLook, call)) && clock.now() < giveUpAt) {
			await sleep(clock, 3 * SECOND, call.signal);
		}
	}

	async submit(pageRequest: PageRequest): Promise<Progress> {
		const progress = this.account.hasKeys
			? await this.post(pageRequest)
			: await this.anonymous.submit(pageRequest.page, pageRequest.call);
		return this.handleReply(progress);
	}

	async poll(page: string, job: string, call: Call): Promise<Progress> {
		const { reply, delay } = await this.statuses.of(job, call);
		const progress = readJobReply(page, reply, this.service.network.clock.now()) ?? {
			state: "pending",
		};
		return progress.state === "pending" ? { ...progress, delay } : this.handleReply(progress);
	}

	/**
	 * A slot is idle from the end of its capture until we notice, so we hurry when one is needed.
	 * Checks fall on a common beat, which lets them share a request.
	 */
	private pollDelay(age: number): number {
		const now = this.service.network.clock.now();
		const turnAt = this.lane.rate?.nextAt(now) ?? now;
		const isNeeded = this.slots.waiting > 0 && turnAt < now + 5 * SECOND;
		const beat = (age > 2 * MINUTE ? 15 : isNeeded ? 1 : 5) * SECOND;
		const rest = Math.max(0, QUICKEST_CAPTURE - age);
		return rest + beat - ((now + rest) % beat);
	}

	private async post(pageRequest: PageRequest): Promise<Progress> {
		const { page, call } = pageRequest;
		const spelledOut = (response: HttpResponse): ServiceError | undefined =>
			knownRefusal(this.account.textOf(response));
		const request = {
			body: formOf(pageRequest),
			explains: (response: HttpResponse) => spelledOut(response) !== undefined,
		};
		const response = await this.account.send(this.lane, "/save", request, call);
		const reply = parseJson(v.unknown(), this.account.textOf(response));
		const progress = readJobReply(page, reply, this.service.network.clock.now());
		if (progress?.state === "pending") this.service.network.meter.countCapture(this.service.id);
		if (progress) return progress;
		const error = spelledOut(response);
		if (error) return { state: "failed", error };
		throw this.service.unexpected(response);
	}

	/** Some refusals are about the account, so they stop every submission for a while. */
	private handleReply(progress: Progress): Progress {
		if (progress.state !== "failed") return progress;
		const { kind, message } = progress.error;
		if (kind === "quota") this.submissions().holdUntilTomorrow(message);
		if (kind === "busy") {
			this.lane.rate?.probe.retreat();
			this.submissions().holdFor(MINUTE, message);
			this.waryUntil = this.service.network.clock.now() + MINUTE + WARINESS;
		}
		return progress;
	}

	/** The usage reply is advice, so a failure to get it stops nothing. */
	private async hasFreeSlot(isFirstLook: boolean, call: Call): Promise<boolean> {
		const now = (this.usageAt = this.service.network.clock.now());
		const usage = await this.account.usage(call).catch(ignoreRefusal);
		if (!usage) return true;
		const { available, processing, daily_captures = 0, daily_captures_limit = Infinity } = usage;
		if (daily_captures >= daily_captures_limit) {
			this.lane.holdUntilTomorrow(USED_UP);
			return true;
		}
		// Whether `available` is the free slots or all of them is unknown. When idle, the two agree.
		if (processing === 0) this.fitTo(available);
		if (isFirstLook && (processing > 0 || available < USUAL_SLOTS)) this.waryUntil = now + WARINESS;
		return available > 0;
	}

	/** No reply tells the limit per minute. Only an account with extra slots is tried for a higher one. */
	private fitTo(slots: number): void {
		this.slots.setConcurrency(Math.min(Math.max(slots, 1), MOST_SLOTS));
		this.lane.rate?.setLimit({ ...USUAL_PACE, headroom: slots > USUAL_SLOTS ? HEADROOM : 0 });
	}
}
