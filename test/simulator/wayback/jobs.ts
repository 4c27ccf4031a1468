import { digest, type Capture } from "../archives/capture-store";
import { urlKey } from "../archives/url-key";
import { Random } from "../random";
import { HOUR, MINUTE, SECOND, toTime } from "../time/timestamps";
import type { Visit } from "../web/live-web";
import { renderPage } from "../web/pages";
import type { Context } from "./context";
import * as errors from "./errors";
import type { SaveOptions } from "./save-options";

export interface Job {
	id: string;
	url: string;
	finishesAt: number;
	/** What the status route says once the job has finished. */
	result: Record<string, unknown> | errors.SaveError;
	capture?: Capture;
	children: Job[];
}

interface JobFault {
	error?: errors.ErrorCode;
	neverFinishes?: boolean;
	/** Capture this in place of the live page. */
	visit?: (url: string) => Visit;
	extraMs?: number;
	lagMs?: number;
	truncated?: boolean;
}

const visitOf = (url: string, status: number): Visit => ({
	hops: [{ url, reply: renderPage(url, { status }) }],
	outlinks: [],
});

const NAMED_JOB_FAULTS = {
	"never-finishes": { neverFinishes: true },
	"slow-capture": { extraMs: 100 * SECOND },
	"favicon-as-original": { visit: (url) => visitOf(new URL("/favicon.ico", url).href, 200) },
	"error-page-captured": { visit: (url) => visitOf(url, 503) },
	"cut-capture": { truncated: true },
	"late-visibility": { lagMs: 20 * MINUTE },
} satisfies Record<string, JobFault>;

export const JOB_FAULTS = {
	...errors.faultPerCode("job", (error): JobFault => ({ error })),
	...(NAMED_JOB_FAULTS as Record<keyof typeof NAMED_JOB_FAULTS, JobFault>),
};

const STATUS_LIFETIME = HOUR;
const MOST_OUTLINKS = 100;

/** Capture jobs. A job's result is settled when it is accepted, and shown when its time is up. */
export class Jobs {
	private readonly byId = new Map<string, Job>();
	private readonly latestByKey = new Map<string, Job>();
	private readonly random: Random;

	constructor(private readonly context: Context) {
		this.random = new Random(context.seed, "wayback jobs");
	}

	find(id: string): Job | undefined {
		return this.unlessExpired(this.byId.get(id));
	}

	latestFor(url: string): Job | undefined {
		return this.unlessExpired(this.latestByKey.get(urlKey(url)));
	}

	start(url: string, options: SaveOptions, { queuedMs = 0, visibleAtOnce = false } = {}): Job {
		const { clock, faults, settings, web } = this.context;
		const fault = faults.take(JOB_FAULTS, url) ?? {};
		const startsAt = clock.now() + queuedMs;
		const duration = this.random.between(settings.captureDurationMs) + (fault.extraMs ?? 0);
		const id = `spn2-${this.random.text(40, "0123456789abcdef")}`;
		const pending = { status: "pending", resources: [url] };
		const job: Job = { id, url, finishesAt: startsAt + duration, result: pending, children: [] };
		this.byId.set(id, job);
		this.latestByKey.set(urlKey(url), job);
		if (fault.neverFinishes) return job;

		const visit = fault.visit?.(url) ?? web.visit(url);
		const keepsErrors = options.captureAll || fault.visit !== undefined;
		const error = fault.error ?? this.transientError() ?? visitError(visit, keepsErrors);
		if (error) {
			const refusal = errors.saveError(error, url);
			job.result = { ...refusal, exception: refusal.message, resources: [] };
			return job;
		}

		const usualLag = options.delayAvailability ? 12 * HOUR : settings.visibilityLagMs;
		const visibleAt = job.finishesAt + (fault.lagMs ?? (visibleAtOnce ? 0 : usualLag));
		const isFirst = this.context.store.stored(visit.hops.at(-1)!.url).length === 0;
		const capture = this.storeVisit(visit, startsAt, {
			storedAt: job.finishesAt,
			visibleAt,
			truncated: fault.truncated,
		});
		job.capture = capture;
		job.result = {
			status: "success",
			original_url: capture.url,
			timestamp: capture.timestamp,
			duration_sec: duration / SECOND,
			http_status: capture.status,
			counters: { embeds: 0, outlinks: visit.outlinks.length },
			resources: visit.hops.map((hop) => hop.url),
			outlinks: this.followOutlinks(job, visit.outlinks, options),
			...(isFirst && !options.skipFirstArchive && { first_archive: true }),
			...(options.delayAvailability && { delay_wb_availability: true }),
			...(options.captureScreenshot && {
				screenshot: `http://web.archive.org/screenshot/${capture.url}`,
			}),
		};
		return job;
	}

	private storeVisit({ hops }: Visit, startsAt: number, details: Partial<Capture>): Capture {
		const { store, settings } = this.context;
		const time = toTime(settings.captureTimestamp ?? Math.ceil(startsAt / SECOND) * SECOND);
		const captures = hops.map(({ url, reply }) => {
			const previous = store.stored(url).at(-1);
			const bothGood = reply.status === 200 && previous?.status === 200;
			const revisit = bothGood && digest(previous) === digest(reply);
			return store.add(url, time, reply, { ...details, revisit });
		});
		return captures.at(-1)!;
	}

	private followOutlinks(parent: Job, outlinks: string[], options: SaveOptions): unknown {
		if (options.captureOutlinks) {
			const queuedMs = parent.finishesAt - this.context.clock.now();
			const followed = outlinks.slice(0, MOST_OUTLINKS);
			parent.children = followed.map((url) => this.start(url, {}, { queuedMs }));
			return Object.fromEntries(parent.children.map(({ url, id }) => [url, id]));
		}
		if (!options.outlinksAvailability) return outlinks;
		const lastCapture = (url: string) => this.context.store.visible(url).at(-1)?.timestamp ?? null;
		return Object.fromEntries(outlinks.map((url) => [url, { timestamp: lastCapture(url) }]));
	}

	private transientError(): errors.ErrorCode | undefined {
		const fails = this.random.fraction() < this.context.settings.transientFailureRate;
		return fails ? this.random.pick(errors.TRANSIENT_CODES) : undefined;
	}

	private unlessExpired(job: Job | undefined): Job | undefined {
		return job && this.context.clock.now() < job.finishesAt + STATUS_LIFETIME ? job : undefined;
	}
}

function visitError({ hops, failure }: Visit, keepsErrors: boolean): errors.ErrorCode | undefined {
	if (failure) return errors.CODE_FOR_FAILURE[failure];
	const { status } = hops.at(-1)!.reply;
	if (status < 400 || keepsErrors) return undefined;
	return errors.CODE_FOR_STATUS[status] ?? (status < 500 ? "no-access" : "invalid-server-response");
}
