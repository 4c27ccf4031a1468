import type { Capture } from "../archives/capture-store";
import { isWebUrl } from "../archives/url-key";
import type { Incoming } from "../network/exchange";
import { HOUR, MINUTE, startOfDay } from "../time/timestamps";
import type { Context } from "./context";
import * as errors from "./errors";
import type { Job, Jobs } from "./jobs";
import { readSaveOptions } from "./save-options";

export interface SaveRequest {
	url: string;
	form: URLSearchParams;
	anonymous: boolean;
	request: Incoming;
}

export type Decision =
	| { outcome: "started"; job: Job; queuedMs: number }
	| { outcome: "running"; job: Job }
	| { outcome: "repeat"; capture: Capture; windowMs: number; job?: Job }
	| { outcome: "refused"; error: errors.SaveError }
	| { outcome: "rate-limited" };

export interface Submission {
	time: number;
	url: string;
	/** The form fields other than `url`. */
	options: Record<string, string>;
	anonymous: boolean;
	outcome: Decision["outcome"];
	jobId?: string;
}

type SubmitFault = (url: string) => { error?: errors.SaveError; queuedMs?: number };

const messageFaults = Object.entries(errors.BARE_MESSAGES).map(([name, message]) => [
	`message:${name}`,
	() => ({ error: errors.bareError(message) }),
]);

export const SUBMIT_FAULTS = {
	...errors.faultPerCode<"submit", SubmitFault>("submit", (code) => (url) => ({
		error: errors.saveError(code, url),
	})),
	...(Object.fromEntries(messageFaults) as Record<
		`message:${keyof typeof errors.BARE_MESSAGES}`,
		SubmitFault
	>),
	queued: (() => ({ queuedMs: 1.25 * HOUR })) as SubmitFault,
	"queued-25-minutes": (() => ({ queuedMs: 25 * MINUTE })) as SubmitFault,
	"queued-15-hours": (() => ({ queuedMs: 15 * HOUR })) as SubmitFault,
	"queued-briefly": (() => ({ queuedMs: 90_000 })) as SubmitFault,
};

const BLOCKED_HOSTS = /(^|\.)(x\.com|twitter\.com|archive\.org)$/;
const LONGEST_URL = 2048;

/** Decides what becomes of a request to save, on either route, and keeps the quotas. */
export class SaveQueue {
	readonly submissions: Submission[] = [];
	private slotHolders: Job[] = [];
	private today = { start: 0, withKeys: 0, anonymous: 0 };

	constructor(
		private readonly context: Context,
		private readonly jobs: Jobs,
	) {}

	get processing(): number {
		const now = this.context.clock.now();
		this.slotHolders = this.slotHolders.filter(({ finishesAt }) => finishesAt > now);
		return this.slotHolders.length;
	}

	get capturesToday(): { withKeys: number; anonymous: number } {
		const start = startOfDay(this.context.clock.now());
		if (start !== this.today.start) this.today = { start, withKeys: 0, anonymous: 0 };
		return this.today;
	}

	submit(save: SaveRequest): Decision {
		const decision = this.decide(save);
		this.submissions.push({
			time: this.context.clock.now(),
			url: save.url,
			options: Object.fromEntries([...save.form].filter(([name]) => name !== "url")),
			anonymous: save.anonymous,
			outcome: decision.outcome,
			jobId: "job" in decision ? decision.job?.id : undefined,
		});
		return decision;
	}

	private decide(save: SaveRequest): Decision {
		const { url, anonymous, request } = save;
		const lane = anonymous ? "anonymousSavesPerMinute" : "savesPerMinute";
		if (!this.context.gate.admit(lane, request)) return { outcome: "rate-limited" };

		const fault = this.context.faults.take(SUBMIT_FAULTS, url)?.(url) ?? {};
		const refusal = fault.error ?? this.urlError(url) ?? this.accountError(save);
		if (refusal) return { outcome: "refused", error: refusal };

		const options = readSaveOptions(save.form);
		const earlier = this.earlierWork(url, options.ifNotArchivedWithinMs);
		if (earlier) return earlier;

		const queuedMs = fault.queuedMs ?? 0;
		const job = this.jobs.start(url, options, { queuedMs, visibleAtOnce: anonymous });
		if (queuedMs === 0) this.slotHolders.push(job);
		this.capturesToday[anonymous ? "anonymous" : "withKeys"]++;
		return { outcome: "started", job, queuedMs };
	}

	private urlError(url: string): errors.SaveError | undefined {
		const { clock, limits, store, web, isExcluded } = this.context;
		const isToday = ({ storedAt }: Capture) => storedAt >= startOfDay(clock.now());
		const checks: [errors.ErrorCode, () => boolean][] = [
			["invalid-url-syntax", () => !isWebUrl(url) || url.length > LONGEST_URL],
			["invalid-url-syntax", () => !["", "80", "443", "8080"].includes(new URL(url).port)],
			["blocked-url", () => BLOCKED_HOSTS.test(new URL(url).hostname) || isExcluded(url)],
			["invalid-host-resolution", () => web.visit(url, 0).failure === "unknown-host"],
			[
				"too-many-daily-captures",
				() => store.stored(url).filter(isToday).length >= limits.capturesPerUrlPerDay,
			],
		];
		const code = checks.find(([, applies]) => applies())?.[0];
		return code && errors.saveError(code, url);
	}

	private accountError({ url, anonymous, request }: SaveRequest): errors.SaveError | undefined {
		const { limits, report } = this.context;
		if (anonymous && this.capturesToday.anonymous >= limits.anonymousCapturesPerDay) {
			return errors.bareError(errors.ANONYMOUS_QUOTA_MESSAGE);
		}
		if (!anonymous && this.capturesToday.withKeys >= limits.capturesPerDay) {
			return errors.bareError(errors.dailyQuotaMessage(limits.capturesPerDay));
		}
		if (this.processing < limits.concurrentCaptures) return undefined;
		report("session-limit", request, `concurrentCaptures is ${limits.concurrentCaptures}`);
		return errors.saveError("user-session-limit", url);
	}

	private earlierWork(url: string, askedWindowMs: number | undefined): Decision | undefined {
		const now = this.context.clock.now();
		const job = this.jobs.latestFor(url);
		if (job && job.finishesAt > now) return { outcome: "running", job };

		const windowMs = askedWindowMs ?? HOUR;
		const capture = this.context.store.stored(url).at(-1);
		if (!capture || now - capture.storedAt >= windowMs) return undefined;
		const namesJob = askedWindowMs === undefined && job?.capture !== undefined;
		return { outcome: "repeat", capture, windowMs, job: namesJob ? job : undefined };
	}
}
