import { messageOf } from "../../common/error-message";
import { HOUR, MINUTE, SECOND, throwIfAborted } from "../../common/time";
import type { Call } from "../../network/call";
import { exchange } from "../../network/exchange";
import { REDIRECT_LOOP, TIMED_OUT, UNKNOWN_HOST, UNREADABLE } from "../../network/failure-causes";
import { Lane } from "../../network/lane";
import { isBusy, quoteService, retryAfter } from "../../network/replies";
import { type Network, USER_AGENT } from "../../network/service";
import { ServiceError } from "../../network/service-error";
import { judgeReply } from "../../pages/judge";
import { parseWebUrl, siteOf } from "../../pages/web-url";
import type { HttpRequest, HttpResponse } from "../../ports";
import { Connection } from "../../providers/connection";

const SILENCE = 30 * SECOND;
/** A host that cannot stop a download tells nothing until it has the whole body. */
const UNSEEN_DOWNLOAD = 2 * MINUTE;
/** Ends a body that trickles in for ever. */
const LONGEST_DOWNLOAD = 10 * MINUTE;
const TIMEOUTS_TO_BELIEVE = 3;
const REFUSALS_TO_BELIEVE = 6;
/** How long a site is left alone once it has shown that it does not answer, or only refuses. */
const REST = 10 * MINUTE;
/** After a 429 that does not say how long to wait. */
const SLOW_DOWN = 30 * SECOND;
/** A site that asks for a longer wait is not waited for. */
const LONGEST_WAIT = 5 * MINUTE;

const offline = (): ServiceError => new ServiceError("unreachable", "You seem to be offline.");

interface Site {
	/** A turn is one request. */
	requests: Lane;
	/** A turn is one page with its images. */
	pages: Lane;
	/** How many requests in a row got no answer, and how many were told to wait. */
	timeouts: number;
	refusals: number;
	/** Set while the site is not asked at all. */
	rest?: { until: number; reason: string };
}

/** The one way to send a request to a live site: one at a time for each, and none while it asks for quiet. */
export class Sites {
	private readonly sites = new Map<string, Site>();
	/** When a download timed out on a host that cannot stop it. It may still be running. */
	private readonly timedOut = new Map<string, number>();
	private readonly connection: Connection;

	constructor(
		readonly network: Network,
		closing: AbortSignal,
	) {
		this.connection = new Connection(network, closing);
	}

	/** Where a site's pages wait for each other, so that they take no place from those of other sites. */
	pageLane(url: string): Lane {
		return this.siteAt(url).pages;
	}

	/** Rejects with a `ServiceError`, which is of the kind `unreachable` when this device is offline. */
	async send(request: HttpRequest, call: Call): Promise<HttpResponse> {
		const site = this.siteAt(request.url);
		const reply = await site.requests.run(call, () => this.sendOnce(site, request, call));
		if (!(reply instanceof ServiceError)) return reply;
		if (await this.connection.works(call.signal)) throw reply;
		site.timeouts = 0;
		site.rest = undefined;
		this.timedOut.delete(request.url);
		throw offline();
	}

	async throwIfOffline({ signal }: Call): Promise<void> {
		if (!(await this.connection.works(signal))) throw offline();
	}

	private siteAt(url: string): Site {
		const parsed = parseWebUrl(url);
		const name = parsed ? siteOf(parsed) : "";
		const { clock } = this.network;
		const site = this.sites.get(name) ?? {
			requests: new Lane(clock, 1),
			pages: new Lane(clock, 1),
			timeouts: 0,
			refusals: 0,
		};
		this.sites.set(name, site);
		return site;
	}

	/** Resolves with an error when no reply came, which may be this device's fault. */
	private async sendOnce(
		site: Site,
		request: HttpRequest,
		{ signal }: Call,
	): Promise<HttpResponse | ServiceError> {
		const { clock, http } = this.network;
		const sentAt = clock.now();
		if (site.rest && sentAt < site.rest.until)
			throw new ServiceError("another-day", site.rest.reason);
		if (sentAt < (this.timedOut.get(request.url) ?? -Infinity) + HOUR)
			throw new ServiceError(
				"another-day",
				"The site took too long to send this a short while ago.",
			);
		const isUnseen = http.largestSafeBody !== undefined && request.method !== "HEAD";
		const named = { ...request, headers: { "User-Agent": USER_AGENT, ...request.headers } };
		let response: HttpResponse | undefined;
		try {
			response = await exchange(this.network, named, isUnseen ? UNSEEN_DOWNLOAD : SILENCE, signal, {
				limitsSilence: true,
				longest: LONGEST_DOWNLOAD,
			});
		} catch (error) {
			throwIfAborted(signal);
			const cause = quoteService(messageOf(error));
			if (REDIRECT_LOOP.test(cause))
				throw new ServiceError("refused", "The site redirects in a circle.");
			if (UNKNOWN_HOST.test(cause))
				return new ServiceError("later", "The site's name is unknown.", SECOND);
			const what = UNREADABLE.test(cause) ? "reply cannot be read" : "connection failed";
			if (!TIMED_OUT.test(cause))
				return new ServiceError("transient", `The site's ${what} (${cause}).`);
		}
		if (!response) return this.noteTimeout(site, request.url, isUnseen);
		site.timeouts = 0;
		this.connection.replied(sentAt, request.url);
		this.throwIfAskedToWait(site, request.url, response);
		return response;
	}

	private noteTimeout(site: Site, url: string, isStillRunning: boolean): ServiceError {
		const now = this.network.clock.now();
		if (++site.timeouts >= TIMEOUTS_TO_BELIEVE)
			site.rest = { until: now + REST, reason: "The site does not answer." };
		if (isStillRunning) this.timedOut.set(url, now);
		const kind = isStillRunning ? "another-day" : "transient";
		return new ServiceError(kind, "The site did not answer in time.");
	}

	private throwIfAskedToWait(site: Site, url: string, response: HttpResponse): void {
		site.refusals = isBusy(response) ? site.refusals + 1 : 0;
		// Some challenges come as a 429, and no wait gets past them.
		if (!isBusy(response) || judgeReply(url, response).cause === "challenge") return;
		const now = this.network.clock.now();
		const wait = retryAfter(response, now) ?? SLOW_DOWN;
		const reason = `The site is refusing requests for now (HTTP ${response.status}).`;
		if (wait > LONGEST_WAIT || site.refusals >= REFUSALS_TO_BELIEVE) {
			site.rest = { until: now + Math.max(wait, REST), reason };
			throw new ServiceError("another-day", reason);
		}
		for (const lane of [site.requests, site.pages]) lane.holdFor(wait, reason);
		throw new ServiceError("later", reason, wait);
	}
}

const sitesByNetwork = new WeakMap<Network, Sites>();

/** All work of one engine shares these, so that two runs together are as polite as one. */
export function sitesOf({ network, closing }: { network: Network; closing: AbortSignal }): Sites {
	const sites = sitesByNetwork.get(network) ?? new Sites(network, closing);
	sitesByNetwork.set(network, sites);
	return sites;
}
