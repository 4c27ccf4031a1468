import * as v from "valibot";
import { parseJson } from "../../common/json";
import { MINUTE, SECOND } from "../../common/time";
import type { Call } from "../../network/call";
import type { Lane } from "../../network/lane";
import { textOf } from "../../network/replies";
import type { Service, ServiceRequest } from "../../network/service";
import { ServiceError } from "../../network/service-error";
import type { HttpResponse } from "../../ports";
import type { Keys } from "../provider";
import { KEYS_PAGE, ORIGIN } from "./addresses";

const Usage = v.object({
	available: v.number(),
	processing: v.optional(v.number(), 0),
	daily_captures: v.optional(v.number()),
	daily_captures_limit: v.optional(v.number()),
});
export type Usage = v.InferOutput<typeof Usage>;

const KEYS_REFUSED = `The Wayback Machine refused your keys. Check them at ${KEYS_PAGE}`;
/** Valid keys also get spells of 401s when the service is overloaded, so refusals have to last. */
const BELIEVED_AFTER = { unproven: 30 * SECOND, proven: 10 * MINUTE };
const FIRST_HOLD = 4 * SECOND;

export function hasWaybackKeys({ iaAccess, iaSecret }: Keys): boolean {
	return Boolean(iaAccess?.trim() && iaSecret?.trim());
}

/** The user's Save Page Now account. The keys leave through here and nowhere else. */
export class Account {
	/** For the cheap requests: job status and usage. */
	readonly statusLane: Lane;
	private refusedSince: number | undefined;
	/** The authorization that was last accepted. */
	private proven: string | undefined;

	constructor(
		private readonly service: Service,
		private readonly keys: () => Keys,
	) {
		this.statusLane = service.lane("status", 6, { requests: 90 });
	}

	get hasKeys(): boolean {
		return hasWaybackKeys(this.keys());
	}

	/** A request with a body is posted as a form. */
	async send(
		lane: Lane,
		path: string,
		request: Pick<ServiceRequest, "body" | "explains">,
		call: Call,
	): Promise<HttpResponse> {
		const { iaAccess = "", iaSecret = "" } = this.keys();
		const credentials = [iaAccess.trim(), iaSecret.trim()];
		// Sending them anyway would have the host throw an error that quotes them.
		if (credentials.some((key) => /[^!-~]/.test(key))) {
			throw new ServiceError(
				"halted",
				"Your Wayback Machine keys hold characters that no key has.",
			);
		}
		const Authorization = `LOW ${credentials.join(":")}`;
		const form = request.body !== undefined && {
			"Content-Type": "application/x-www-form-urlencoded",
		};
		const headers = { Accept: "application/json", Authorization, ...form };
		const method = form ? "POST" : "GET";
		const response = await this.service.send(
			lane,
			{ ...request, url: ORIGIN + path, method, headers },
			call,
		);
		if (response.status === 401) throw this.refusal(lane, Authorization);
		this.refusedSince = undefined;
		if (response.status === 200) this.proven = Authorization;
		return response;
	}

	private refusal(lane: Lane, authorization: string): ServiceError {
		const now = this.service.network.clock.now();
		const spell = now - (this.refusedSince ??= now);
		if (spell >= BELIEVED_AFTER[authorization === this.proven ? "proven" : "unproven"]) {
			this.refusedSince = undefined;
			return new ServiceError("halted", KEYS_REFUSED);
		}
		lane.holdFor(Math.max(spell, FIRST_HOLD), "The Wayback Machine is refusing your keys");
		return new ServiceError("busy", KEYS_REFUSED);
	}

	/** A reply's text, without the keys in case the service quotes them back. */
	textOf(response: HttpResponse): string {
		const { iaAccess, iaSecret } = this.keys();
		return [iaAccess, iaSecret].reduce<string>(
			(text, key = "") => (key.trim().length < 8 ? text : text.replaceAll(key.trim(), "[key]")),
			textOf(response),
		);
	}

	/** Costs no capture, so it also serves to test the keys. */
	async usage(call: Call): Promise<Usage> {
		const { clock, meter } = this.service.network;
		const response = await this.send(
			this.statusLane,
			`/save/status/user?_t=${clock.now()}`,
			{},
			call,
		);
		const usage = parseJson(Usage, textOf(response));
		if (!usage) throw this.service.unexpected(response);
		const { daily_captures: used, daily_captures_limit: limit } = usage;
		if (used !== undefined && limit !== undefined) {
			meter.setQuota(this.service.id, { used, limit, at: clock.now() });
		}
		return usage;
	}
}
