import { MINUTE, SECOND } from "../common/time";
import { REFUSED } from "./failure-causes";
import { ServiceError } from "./service-error";

/** Silence for this long counts as unreachable: of failing connections, and of requests that hang. */
const PATIENCE = { failed: 15 * SECOND, hung: 150 * SECOND };
const FIRST_REST = 20 * SECOND;
const LONGEST_REST = 10 * MINUTE;

/** Whether a service can be reached at all. While it cannot, requests fail without being sent. */
export class Reachability {
	private silentSince: number | undefined;
	private repliedAt = -Infinity;
	private down: { error: ServiceError; until: number } | undefined;
	private refusedSpells = 0;

	constructor(private readonly name: string) {}

	/** Nothing has failed since the last reply. */
	get isAnswering(): boolean {
		return this.silentSince === undefined;
	}

	throwIfDown(now: number): void {
		if (this.down && now < this.down.until) throw this.down.error;
	}

	replied(now: number): void {
		this.silentSince = this.down = undefined;
		this.repliedAt = now;
		this.refusedSpells = 0;
	}

	/** Returns the error to give every waiting request, once the silence has lasted. */
	silent(
		how: keyof typeof PATIENCE,
		cause: string,
		since: number,
		now: number,
	): ServiceError | undefined {
		this.silentSince ??= Math.max(since, this.repliedAt);
		if (now - this.silentSince < PATIENCE[how]) return undefined;
		// Refused connections are how a firewall's block looks, and further requests make the block last longer.
		const rest = REFUSED.test(cause)
			? Math.min(FIRST_REST * 2 ** this.refusedSpells++, LONGEST_REST)
			: FIRST_REST;
		const error = new ServiceError("unreachable", `${this.name} cannot be reached (${cause}).`);
		this.down = { error, until: now + rest };
		this.silentSince = undefined;
		return error;
	}
}
