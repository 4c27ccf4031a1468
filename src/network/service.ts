import manifest from "../../manifest.json";
import { messageOf } from "../common/error-message";
import { MINUTE, SECOND, throwIfAborted } from "../common/time";
import type { Clock, Http, HttpRequest, HttpResponse } from "../ports";
import { again, type Call } from "./call";
import { expectedSize, throwIfTooLarge } from "./download-size";
import { exchange } from "./exchange";
import {
	NEVER_SENT,
	REDIRECT_LOOP,
	redirectsIn,
	REFUSED,
	TIMED_OUT,
	UNREADABLE,
} from "./failure-causes";
import { type Hold, Lane } from "./lane";
import type { Meter } from "./meter";
import { type Limit, Rate } from "./rate";
import { Reachability } from "./reachability";
import { isBusy, isCapture, quoteService, retryAfter } from "./replies";
import { NoAnswer, RedirectLoop, ServiceError, UnreadableReply } from "./service-error";

export interface Network {
	http: Http;
	clock: Clock;
	meter: Meter;
}

export interface ServiceRequest extends HttpRequest {
	timeout?: number;
	/** Set when sending the request twice would do harm, so a broken connection is not retried. */
	once?: boolean;
	/** Picks out the 429s that say more than "slow down", which are returned like any reply. */
	explains?: (response: HttpResponse) => boolean;
}

export const USER_AGENT = `Everlink/${manifest.version} (archives the links in a user's notes)`;
const TIMEOUT = MINUTE;
const RECONNECT_DELAY = 4 * SECOND;
const RECONNECTS = 3;

/** One archive's lanes, and the one way to send it a request. */
export class Service {
	private readonly lanes: Lane[] = [];
	private readonly reachability: Reachability;

	constructor(
		readonly id: string,
		readonly name: string,
		readonly network: Network,
	) {
		this.reachability = new Reachability(name);
	}

	get holds(): Hold[] {
		return this.lanes.flatMap((lane) => lane.hold ?? []);
	}

	lane(name: string, concurrency: number, limit: Limit): Lane {
		const rate = new Rate(`${this.id} ${name}`, limit, this.network.meter);
		const lane = new Lane(this.network.clock, concurrency, rate);
		this.lanes.push(lane);
		return lane;
	}

	/** Resolves with any reply but a refusal of our pace. Rejects with a `ServiceError`. */
	async send(lane: Lane, request: ServiceRequest, call: Call): Promise<HttpResponse> {
		const { largestSafeBody } = this.network.http;
		if (!call.download || largestSafeBody === undefined) return this.deliver(lane, request, call);
		// This host cannot stop a download, so the size is asked for first and the body only once.
		if (!call.download.isSizeChecked) {
			const head = await this.deliver(lane, { ...request, method: "HEAD" }, call);
			// 501 says only that HEAD is not offered. These others would answer a GET too.
			if (head.status === 404 || head.status === 500 || head.status > 501) return head;
			throwIfTooLarge(expectedSize(head, call.download.packedSize), largestSafeBody);
		}
		return this.deliver(lane, { ...request, once: true }, call);
	}

	private async deliver(lane: Lane, request: ServiceRequest, call: Call): Promise<HttpResponse> {
		for (let reconnects = 0; ; reconnects++) {
			const reply = await this.sendOnce(lane, request, reconnects > 0 ? again(call) : call);
			if (typeof reply !== "string") return this.handleReply(request, reply);
			// Other requests getting through means that the trouble is with this one.
			const ownTrouble = this.reachability.isAnswering && reconnects >= RECONNECTS;
			this.noteSilence("failed", reply, this.network.clock.now());
			if (request.once || ownTrouble) {
				const message = `The connection to ${this.name} broke (${reply}).`;
				const isTimedOutDownload = call.download && TIMED_OUT.test(reply);
				throw isTimedOutDownload ? new NoAnswer(message) : new ServiceError("transient", message);
			}
		}
	}

	unexpected(response: HttpResponse): ServiceError {
		const what = response.status < 400 ? "a reply that makes no sense" : `HTTP ${response.status}`;
		return new ServiceError("transient", `${this.name} answered with ${what}; it may be down.`);
	}

	/** Resolves with the cause when the connection failed. */
	private async sendOnce(
		lane: Lane,
		{ url, method, body, headers, enoughBytes, timeout = TIMEOUT }: ServiceRequest,
		call: Call,
	): Promise<HttpResponse | string> {
		const { clock, meter } = this.network;
		this.reachability.throwIfDown(clock.now());
		const release = await lane.acquire(call);
		const sentAt = clock.now();
		const limit = call.timeout ?? timeout;
		let response: HttpResponse | undefined;
		try {
			throwIfAborted(call.signal);
			meter.countRequest(this.id);
			const request = {
				url,
				method,
				body,
				enoughBytes: enoughBytes ?? call.download?.enoughBytes,
				sink: call.download?.sink,
				isForArchive: true,
				// Headers prove that the service is there, even if their body never comes.
				onProgress: () => this.reachability.replied(clock.now()),
			};
			const named = { ...request, headers: { "User-Agent": USER_AGENT, ...headers } };
			response = await exchange(this.network, named, limit, call.signal, {
				limitsSilence: call.download !== undefined,
			});
			// The hold has to be in place before the turn passes to the next request.
			if (response) this.holdIfAsked(lane, response, call);
			chargeRedirects(lane, response?.redirects ?? 0);
		} catch (error) {
			throwIfAborted(call.signal);
			const cause = quoteService(messageOf(error));
			this.throwIfAnswered(lane, cause);
			// A firewall that counts connections refuses them, and does so for longer if the pace is kept.
			if (REFUSED.test(cause) && this.reachability.isAnswering && !lane.isHeld)
				lane.rate?.refused(clock.now());
			for (const each of this.lanes) each.holdFor(RECONNECT_DELAY, `Reconnecting to ${this.name}`);
			release(!NEVER_SENT.test(cause));
			return cause;
		} finally {
			release();
		}
		if (response) return response;
		// A limit that the caller chose may be too short to say anything about the service.
		if (call.timeout === undefined) this.noteSilence("hung", "no answer", sentAt);
		throw new NoAnswer(`${this.name} did not answer in ${limit / SECOND} s.`);
	}

	/** Some failures prove that the service is there, so they concern their own request only. */
	private throwIfAnswered(lane: Lane, cause: string): void {
		const isLoop = REDIRECT_LOOP.test(cause);
		if (!isLoop && !UNREADABLE.test(cause)) return;
		this.reachability.replied(this.network.clock.now());
		if (!isLoop) throw new UnreadableReply(`The reply of ${this.name} cannot be read (${cause}).`);
		chargeRedirects(lane, redirectsIn(cause));
		throw new RedirectLoop(`${this.name} redirected in a circle.`);
	}

	private holdIfAsked(lane: Lane, response: HttpResponse, { slowDown = MINUTE }: Call): void {
		if (!asksToSlowDown(response)) return;
		const now = this.network.clock.now();
		if (!lane.isHeld && response.status === 429) lane.rate?.refused(now);
		lane.holdFor(retryAfter(response, now) ?? slowDown, `${this.name} asked us to slow down`);
	}

	private handleReply(request: ServiceRequest, response: HttpResponse): HttpResponse {
		this.reachability.replied(this.network.clock.now());
		if (response.refusedRedirect !== undefined) {
			throw new ServiceError(
				"refused",
				`${this.name} redirects to ${response.refusedRedirect}, which is not followed.`,
			);
		}
		if (!asksToSlowDown(response) || request.explains?.(response)) return response;
		throw new ServiceError("busy", `${this.name} is refusing requests (HTTP ${response.status}).`);
	}

	private noteSilence(how: "failed" | "hung", cause: string, since: number): void {
		const error = this.reachability.silent(how, cause, since, this.network.clock.now());
		if (!error) return;
		for (const lane of this.lanes) lane.rejectWaiting(error);
		throw error;
	}
}

/** Archives answer most requests with one redirect, and the lanes' limits allow for that one. */
function chargeRedirects(lane: Lane, redirects: number): void {
	if (redirects > 1) lane.skipTurn(redirects - 1);
}

/** A stored 429 replays as a 429. Only `Memento-Datetime` tells it from a live one. */
function asksToSlowDown(response: HttpResponse): boolean {
	return isBusy(response) && !isCapture(response);
}
