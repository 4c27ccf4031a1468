import type { Clock } from "../ports";
import { type ChainMember, providerIdOf } from "../profiles/chains";
import { CaptureDesk } from "./capture-desk";
import { ChainWalk, type Stop } from "./chain-walk";
import type { Errand } from "./errand";
import type { Memory } from "./memory";
import { PendingWatch } from "./pending-watch";
import type { Providers } from "./registry";
import type { Outcome, Wish } from "./wish";

/** Gets snapshots from the providers. All runs share one, so that no page is captured twice. */
export class Chain {
	readonly watch: PendingWatch;
	private readonly desks = new Map<string, CaptureDesk>();

	constructor(
		private readonly providers: Providers,
		private readonly memory: Memory,
		clock: Clock,
	) {
		this.watch = new PendingWatch(clock);
		for (const { capturer, ...provider } of providers.all) {
			if (!capturer) continue;
			const desk = new CaptureDesk({ ...provider, capturer }, memory, this.watch, clock);
			this.desks.set(provider.service.id, desk);
		}
	}

	canCapture(member: ChainMember): boolean {
		const id = providerIdOf(member);
		const { capturer } = this.providers.get(id);
		return capturer !== undefined && (!capturer.optIn || member !== id);
	}

	resolve(members: ChainMember[], wish: Wish, errand: Errand): Promise<Outcome> {
		const stops = members.map((member): Stop => {
			const id = providerIdOf(member);
			const desk = wish.mayCapture && this.canCapture(member) ? this.desks.get(id) : undefined;
			return { provider: this.providers.get(id), desk };
		});
		return new ChainWalk(stops, wish, errand, this.memory).walk();
	}
}
