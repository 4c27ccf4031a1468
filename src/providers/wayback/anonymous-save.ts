import { DAY, dayNumber, MINUTE } from "../../common/time";
import type { Call } from "../../network/call";
import { needsKnownSize } from "../../network/download-size";
import type { Lane } from "../../network/lane";
import { textOf } from "../../network/replies";
import type { Service, ServiceRequest } from "../../network/service";
import { failedAs, NoAnswer, ServiceError, UnreadableReply } from "../../network/service-error";
import { firstBytes } from "../../pages/page-start";
import type { HttpResponse } from "../../ports";
import { type Allowance, failed, type Progress } from "../provider";
import { ORIGIN } from "./addresses";
import { isHeadRefused, readMemento, throwIfExcluded } from "./memento";
import { knownRefusal, refusal, siteRefusal } from "./refusals";
import { RouteFaults } from "./route-faults";

const CAPTURES_PER_DAY = 200;
/** The name under which the meter keeps the times of the day's captures. No reply tells their number. */
const DAY_RECORD = "wayback anonymous day";
const ENOUGH_BYTES = 200_000;
/** These statuses say that one page could not be captured, and nothing about the route. */
const PAGE_FAILURES = [520, 523];
const NOT_SHOWN_YET: Progress = { state: "pending", remark: "Waiting for the capture to show" };

/** Captures without keys: `/save/<url>` answers with the capture itself once it is made. */
export class AnonymousSave {
	readonly lane: Lane;
	private readonly faults: RouteFaults;
	private canAskHead = true;

	constructor(private readonly service: Service) {
		this.lane = service.lane("anonymous save", 1, { requests: 3, burst: true });
		this.faults = new RouteFaults(this.lane);
	}

	get allowance(): Allowance {
		return { used: this.capturesToday().length, limit: CAPTURES_PER_DAY };
	}

	async submit(page: string, call: Call): Promise<Progress> {
		try {
			const progress = this.read(page, await this.send(page, call));
			if (progress.state !== "failed") this.faults.captured(page);
			if (progress.state !== "failed" || progress.error.kind !== "busy") this.countCapture();
			return progress;
		} catch (error) {
			const fault = this.faults.failed(page, error);
			// The capture may well have been made, or may still be downloading, so look-ups have to tell.
			const mayBeMade =
				error instanceof UnreadableReply ||
				(error instanceof NoAnswer && this.service.network.http.largestSafeBody !== undefined);
			if (mayBeMade && !failedAs(fault, "halted")) return NOT_SHOWN_YET;
			throw fault;
		}
	}

	private capturesToday(): number[] {
		const { clock, meter } = this.service.network;
		const today = dayNumber(clock.now());
		return meter.recentTimes(DAY_RECORD).filter((time) => dayNumber(time) === today);
	}

	private countCapture(): void {
		const { clock, meter } = this.service.network;
		meter.setRecentTimes(DAY_RECORD, [...this.capturesToday(), clock.now()]);
	}

	/** The capture may be of any size, so a phone asks for its headers, or else posts the site's own form. */
	private async send(page: string, call: Call): Promise<HttpResponse> {
		const { http } = this.service.network;
		const url = `${ORIGIN}/save/${page}`;
		const ask = (request: ServiceRequest): Promise<HttpResponse> =>
			this.service.send(
				this.lane,
				{
					enoughBytes: ENOUGH_BYTES,
					explains: (response) => knownRefusal(textOf(response)) !== undefined,
					...request,
				},
				// With a limit of its own, a hanging route is not taken for the whole archive being away.
				{ ...call, timeout: call.timeout ?? 2 * MINUTE },
			);
		if (http.largestSafeBody === undefined) return ask({ url });
		if (!needsKnownSize(http)) return ask({ url, headers: firstBytes(ENOUGH_BYTES) });
		const head = this.canAskHead && (await ask({ url, method: "HEAD" }));
		if (head && !isHeadRefused(head)) return head;
		this.canAskHead = false;
		return ask({
			url: `${ORIGIN}/save`,
			method: "POST",
			headers: { Accept: "text/html", "Content-Type": "application/x-www-form-urlencoded" },
			body: new URLSearchParams({ url: page }).toString(),
		});
	}

	private read(page: string, response: HttpResponse): Progress {
		const memento = readMemento(page, { ...response, isPartial: true });
		// A new capture may not show yet, and then an old one is served in its place, or none.
		const isStale = memento && memento.snapshot.time < this.service.network.clock.now() - DAY;
		if (isStale) return NOT_SHOWN_YET;
		if (memento?.flaw) return failed(withoutRetry(memento.flaw));
		if (memento) return { state: "served", snapshot: memento.snapshot };
		const { status, headers } = response;
		// A 206 is a capture that does not say which one it is.
		if (status === 206) return NOT_SHOWN_YET;
		throwIfExcluded(response);
		const text = textOf(response);
		if (/spn\.watchJob\(|same snapshot had been made/.test(text)) return NOT_SHOWN_YET;
		const fault = headers["x-archive-wayback-runtime-error"];
		const known = knownRefusal(`${fault ?? ""} ${text}`);
		if (known) return failed(withoutRetry(known));
		if (fault !== undefined) return failed(withoutRetry(refusal(fault)));
		if (PAGE_FAILURES.includes(status)) {
			const [, sitesStatus] = /HTTP status=(\d{3})/.exec(text) ?? [];
			const unexplained = `The Wayback Machine could not capture the page (HTTP ${status}); it may be gone.`;
			return failed(
				withoutRetry(
					sitesStatus ? siteRefusal(Number(sitesStatus)) : new ServiceError("later", unexplained),
				),
			);
		}
		if (status === 509) return failed(refusal("", "user-session-limit"));
		if (status === 404) return NOT_SHOWN_YET;
		throw this.service.unexpected(response);
	}
}

/** A second try would take one of three captures a minute from another page. A wait that the archive asked for stands. */
function withoutRetry(error: ServiceError): ServiceError {
	const isRetried = error.kind === "transient" || error.kind === "later";
	return isRetried && error.delay === undefined
		? new ServiceError("another-day", error.message)
		: error;
}
