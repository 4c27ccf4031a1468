import type { Clock } from "../ports";
import { providerIdOf } from "../profiles/chains";
import type { PageRequest } from "../providers/page-request";
import type { Provider } from "../providers/provider";
import type { Providers } from "../providers/providers";
import { CaptureQueue } from "./capture-queue";
import { type ChainEntry, ChainWalk } from "./chain-walk";
import type { SnapshotCriteria } from "./criteria";
import type { Outcome, ResumePoint } from "./outcome";
import { PendingWatch } from "./pending-watch";
import type { SnapshotStore } from "./snapshot-store";
import { UncleanedWalks } from "./uncleaned-walks";

/** Gets snapshots from the providers. All runs share one, so that no page is captured twice. */
export class Chain {
	readonly watch: PendingWatch;
	private readonly captureQueues = new Map<Provider, CaptureQueue>();

	constructor(
		private readonly providers: Providers,
		private readonly store: SnapshotStore,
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

	async resolve(
		members: readonly string[],
		criteria: SnapshotCriteria,
		pageRequest: PageRequest,
		from?: ResumePoint,
	): Promise<Outcome> {
		if (criteria.chosen)
			return {
				found: { snapshot: criteria.chosen, origin: "reused" },
				misses: [],
				isOffline: false,
			};
		const entries = members.map((member): ChainEntry => {
			const provider = this.providers.get(providerIdOf(member));
			return {
				provider,
				captureQueue:
					criteria.mayCapture && this.canCapture(member)
						? this.captureQueueOf(provider)
						: undefined,
			};
		});
		const walk = (): Promise<Outcome> =>
			new ChainWalk(entries, criteria, pageRequest, this.store, from).walk();
		if (!pageRequest.uncleaned) return walk();
		const uncleaned = new UncleanedWalks(entries, criteria, pageRequest, this.store);
		const earlier = from ? undefined : await uncleaned.finishEarlierWork();
		return earlier ?? uncleaned.rescueAfter(await walk());
	}

	private captureQueueOf(provider: Provider): CaptureQueue | undefined {
		const { capturer } = provider;
		if (capturer && !this.captureQueues.has(provider)) {
			this.captureQueues.set(
				provider,
				new CaptureQueue({ ...provider, capturer }, this.store, this.watch, this.clock),
			);
		}
		return this.captureQueues.get(provider);
	}
}
