import { SECOND, sleep, throwIfAborted, unlessAborted } from "../common/time";
import { exchange } from "../network/exchange";
import type { Network } from "../network/service";
import type { HttpRequest } from "../ports";
import { ORIGIN } from "./wayback/addresses";

const LISTENING = 2 * SECOND;
const PROBE_TIMEOUT = 10 * SECOND;

/** Tells a site that is gone from a device that is offline, which look the same to a request. */
export class Connection {
	/** When the latest request that got a reply was sent. */
	private provenAt = -Infinity;
	/** A page that has answered, to ask when the Wayback Machine does not. */
	private answeringPage: string | undefined;
	private probe: Promise<void> | undefined;

	constructor(
		private readonly network: Network,
		private readonly signal: AbortSignal,
	) {}

	replied(sentAt: number, page?: string): void {
		this.answeringPage = page ?? this.answeringPage;
		this.provenAt = Math.max(this.provenAt, sentAt);
	}

	/** Whether a request sent from now on gets a reply: another site's, else the Wayback Machine's. */
	async works(signal = this.signal): Promise<boolean> {
		const since = this.network.clock.now();
		await sleep(this.network.clock, LISTENING, signal);
		// A probe that was already on its way proves nothing about now.
		if (this.provenAt < since && this.probe) await unlessAborted(signal, this.probe);
		if (this.provenAt < since)
			await unlessAborted(
				signal,
				(this.probe ??= this.sendProbe().finally(() => (this.probe = undefined))),
			);
		return this.provenAt >= since;
	}

	private async sendProbe(): Promise<void> {
		const { network, signal } = this;
		const sentAt = network.clock.now();
		network.meter.countRequest("wayback");
		const ask = (request: HttpRequest): Promise<unknown> =>
			exchange(network, request, PROBE_TIMEOUT, signal).catch(() => throwIfAborted(signal));
		const reply =
			(await ask({ url: `${ORIGIN}/save/status/system` })) ??
			(this.answeringPage && (await ask({ url: this.answeringPage, method: "HEAD" })));
		if (reply) this.replied(sentAt);
	}
}
