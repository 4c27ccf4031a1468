import type { Clock } from "../ports";
import { providerIdOf } from "../profiles/chains";
import { CaptureDesk } from "./capture-desk";
import { ChainWalk, type Stop } from "./chain-walk";
import type { Errand } from "./errand";
import type { Memory } from "./memory";
import { PendingWatch } from "./pending-watch";
import type { Provider } from "./provider";
import type { Providers } from "./providers";
import type { Bookmark, Outcome, Wish } from "./wish";

/** Gets snapshots from the providers. All runs share one, so that no page is captured twice. */
export class Chain {
	readonly watch: PendingWatch;
	private readonly desks = new Map<Provider, CaptureDesk>();

	constructor(
		private readonly providers: Providers,
		private readonly memory: Memory,
		private readonly clock: Clock,
	) {
		this.watch = new PendingWatch(clock);
	}

	/** A member is a provider's id, with `:auto` where capturing has to be asked for. */
	canCapture(member: string): boolean {
		const id = providerIdOf(member);
		const { capturer } = this.providers.get(id);
		return capturer !== undefined && (!capturer.optIn || member !== id);
	}

	resolve(
		members: readonly string[],
		wish: Wish,
		errand: Errand,
		from?: Bookmark,
	): Promise<Outcome> {
		const stops = members.map((member): Stop => {
			const provider = this.providers.get(providerIdOf(member));
			return {
				provider,
				desk: wish.mayCapture && this.canCapture(member) ? this.deskOf(provider) : undefined,
			};
		});
		return new ChainWalk(stops, wish, errand, this.memory, from).walk();
	}

	private deskOf(provider: Provider): CaptureDesk | undefined {
		const { capturer } = provider;
		if (capturer && !this.desks.has(provider)) {
			this.desks.set(
				provider,
				new CaptureDesk({ ...provider, capturer }, this.memory, this.watch, this.clock),
			);
		}
		return this.desks.get(provider);
	}
}
