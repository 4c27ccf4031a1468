import { ServiceError } from "../network/service-error";
import type { PageRequest } from "../providers/page-request";
import { type ChainEntry, ChainWalk } from "./chain-walk";
import type { SnapshotCriteria } from "./criteria";
import type { Outcome } from "./outcome";
import type { SnapshotStore } from "./snapshot-store";

const refuseSubmission = (): Promise<void> =>
	Promise.reject(new ServiceError("refused", "Only the cleaned page is submitted."));

/** Finds the snapshots that a page has under the spellings of its links. It submits none of them. */
export class UncleanedWalks {
	constructor(
		private readonly entries: ChainEntry[],
		private readonly criteria: SnapshotCriteria,
		private readonly pageRequest: PageRequest,
		private readonly store: SnapshotStore,
	) {}

	/** Earlier versions did not clean pages. A snapshot that they stored or still await spares a new capture. */
	async finishEarlierWork(): Promise<Outcome | undefined> {
		const criteria = { ...this.criteria, search: undefined, mayFallBack: false };
		for (const { page } of this.pageRequest.uncleaned ?? []) {
			const entries = this.entries.map(({ provider, captureQueue }) =>
				this.store.pending(provider.service.id, page) ? { provider, captureQueue } : { provider },
			);
			const outcome = await this.walk(page, entries, criteria);
			if (outcome.found ?? outcome.isOffline) return outcome;
		}
		return undefined;
	}

	/** The only copy of a dead page may be of the address as it was passed around. */
	async rescueAfter(outcome: Outcome): Promise<Outcome> {
		if (this.criteria.notAfter === undefined || outcome.resumePoint) return outcome;
		let result = outcome;
		for (const { page, isPrivate } of this.pageRequest.uncleaned ?? []) {
			if (result.found ?? result.isOffline) break;
			if (isPrivate) continue;
			const next = await this.walk(page, this.entries, this.criteria);
			// "No snapshot" has been said already, but a failure means that the page may not be lost.
			const failures = next.misses.filter(({ error }) => error.kind !== "none");
			result = { ...next, misses: [...result.misses, ...failures] };
		}
		return result;
	}

	private walk(page: string, entries: ChainEntry[], criteria: SnapshotCriteria): Promise<Outcome> {
		// A resume point stands for the cleaned page's walk, so these walks wait in their lanes.
		const request = {
			...this.pageRequest,
			page,
			isCrowded: undefined,
			takesOlder: false,
			beforeSubmit: refuseSubmission,
		};
		return new ChainWalk(entries, criteria, request, this.store).walk();
	}
}
