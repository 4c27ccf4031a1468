import { MINUTE, SECOND, sleep } from "../common/time";
import { type Call, RANK } from "../network/call";
import { isRefusal, ServiceError } from "../network/service-error";
import { toTimestamp } from "../pages/timestamp";
import type { BodySink } from "../ports";
import type { Profile } from "../profiles/profile";
import { isStillPacked } from "../providers/content";
import type { Content, Provider, ReplayFlag, Snapshot, Source } from "../providers/provider";
import { captureNow } from "./capture-now";
import {
	DownloadError,
	type DownloadErrorKind,
	downloadErrorOf,
	type DownloadStep,
	USUAL_STEPS,
} from "./download-errors";
import { nearestSnapshot } from "./nearest";
import type { Period } from "./period";
import type { UrlTools } from "./url-tools";

export interface DownloadOptions extends Source {
	profile: Profile;
	signal: AbortSignal;
	period?: Period;
	target?: number;
	/** This very snapshot, in place of a search. */
	snapshot?: Snapshot;
	flag?: ReplayFlag;
	/** Takes a large body. `bytes` is then only its start. */
	sink?: BodySink;
	mayCapture?: boolean;
	unknownDate?: "ignore" | "warn" | "error";
	loadAttempts?: number;
	captureAttempts?: number;
	timeoutAttempts?: number;
	/** These three are milliseconds. */
	timeout?: number;
	rateLimitWait?: number;
	connectionWait?: number;
	/** In place of the usual step. `attempt` counts the errors of this kind. */
	onError?: (error: DownloadError, attempt: number) => DownloadStep | undefined;
	/** Wraps a capture, for a host whose stores have to be locked for it. */
	locked?: <T>(work: () => Promise<T>) => Promise<T>;
	warn: (message: string) => void;
}

export interface Downloaded extends Content {
	snapshot: Snapshot;
	isCaptured: boolean;
	/** Set when the bytes are compressed although their type says otherwise. */
	isPacked: boolean;
}

const FIRST_WAIT = 10 * SECOND;
const OFFLINE_WAIT = 20 * SECOND;

/** One page's download from one provider: find the capture, load it, and after each error take a step. */
export class Download {
	private readonly call: Call;
	private readonly period: Period;
	private readonly startedAt: number;
	private readonly errors = new Map<DownloadErrorKind, number>();
	private snapshot: Snapshot | undefined;
	private captures = 0;

	constructor(
		private readonly tools: UrlTools,
		private readonly provider: Provider,
		private readonly page: string,
		private readonly options: DownloadOptions,
	) {
		const { signal, timeout = 2 * MINUTE, rateLimitWait, period, snapshot } = options;
		this.call = { signal, rank: RANK.urgent, attempts: 1, timeout, slowDown: rateLimitWait };
		this.period = period ?? { from: -Infinity, to: Infinity };
		this.startedAt = this.now;
		this.snapshot = snapshot;
	}

	private get now(): number {
		return this.tools.network.clock.now();
	}

	async run(): Promise<Downloaded> {
		for (let step: DownloadStep = "load"; ;) {
			try {
				if (step === "capture") await this.capture();
				return await this.load();
			} catch (cause) {
				const error =
					cause instanceof ServiceError && cause.kind !== "unsupported"
						? downloadErrorOf(cause)
						: cause;
				if (!(error instanceof DownloadError)) throw error;
				const attempt = (this.errors.get(error.kind) ?? 0) + 1;
				this.errors.set(error.kind, attempt);
				step = this.options.onError?.(error, attempt) ?? USUAL_STEPS[error.kind];
				if (!this.mayTake(step, error.kind, attempt)) throw error;
				const wait =
					error.kind === "offline" ? OFFLINE_WAIT : FIRST_WAIT * 2 ** Math.min(attempt - 1, 5);
				if (step === "wait") await sleep(this.tools.network.clock, wait, this.call.signal);
			}
		}
	}

	/** The limits hold whichever rule chose the step, so no rule can make a download endless. */
	private mayTake(step: DownloadStep, kind: DownloadErrorKind, attempt: number): boolean {
		const {
			mayCapture = true,
			captureAttempts = 3,
			loadAttempts = 5,
			timeoutAttempts = 3,
			connectionWait = 0,
		} = this.options;
		if (step === "give-up") return false;
		if (step === "capture") {
			const includesNow = this.period.from <= this.now && this.now <= this.period.to;
			return (
				mayCapture &&
				includesNow &&
				this.captures < captureAttempts &&
				this.provider.capturer !== undefined
			);
		}
		if (kind === "offline") return step === "wait" && this.now - this.startedAt < connectionWait;
		// A host that cannot stop a download is still busy with the one that timed out.
		if (kind === "timeout" && this.tools.network.http.largestSafeBody !== undefined) return false;
		return attempt < (kind === "timeout" ? timeoutAttempts : loadAttempts);
	}

	private async capture(): Promise<void> {
		const { profile, captureAttempts: attempts = 3, locked } = this.options;
		const request = { page: this.page, profile, call: { ...this.call, attempts }, since: this.now };
		this.captures++;
		const work = (): Promise<Snapshot> => captureNow(this.tools, this.provider, request);
		this.snapshot = await (locked?.(work) ?? work()).catch((error: unknown) => {
			throw isRefusal(error) ? new DownloadError("capture-failed", error.message) : error;
		});
	}

	private async load(): Promise<Downloaded> {
		const { provider, options, period, call } = this;
		const { name } = provider.service;
		if (!provider.download || !provider.find)
			throw new ServiceError("unsupported", `${name} does not offer downloads.`);
		const middle = options.period ? (period.from + period.to) / 2 : Infinity;
		const target = Math.min(options.target ?? middle, this.now);
		const snapshot = (this.snapshot ??= await nearestSnapshot(
			provider,
			this.page,
			{ ...options, period, target },
			call,
		));
		const { sink } = options;
		sink?.clear();
		const download = { sink, packedSize: Number(snapshot.meta?.length) };
		const content = await provider.download(snapshot, options.flag ?? "id", { ...call, download });
		const { time } = content;
		if (time === undefined) this.dateIsUnknown();
		else if (
			time < period.from ||
			time > period.to ||
			(this.captures > 0 && time < snapshot.time)
		) {
			throw new DownloadError(
				"wrong-date",
				`${name} served the capture of ${toTimestamp(time)} in place of ${toTimestamp(snapshot.time)}.`,
			);
		}
		if (content.isTruncated) options.warn(`${name} stored only the start of this page.`);
		const isPacked = isStillPacked(content, this.page);
		if (isPacked) options.warn(`${name} served this page still compressed, and it is kept so.`);
		const served = time ?? snapshot.time;
		const address = snapshot.address.replace(toTimestamp(snapshot.time), toTimestamp(served));
		return {
			...content,
			snapshot: { ...snapshot, time: served, address },
			isPacked,
			isCaptured: this.captures > 0,
		};
	}

	private dateIsUnknown(): void {
		const { unknownDate = "warn", warn } = this.options;
		const message = `${this.provider.service.name} does not say which capture it served.`;
		if (unknownDate === "error") throw new DownloadError("unknown-date", message);
		if (unknownDate === "warn") warn(message);
	}
}
