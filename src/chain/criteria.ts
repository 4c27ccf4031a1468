import type { Call } from "../network/call";
import { ServiceError } from "../network/service-error";
import type { Provider, Search, Snapshot } from "../providers/provider";
import type { Found } from "./outcome";
import type { KnownSnapshot } from "./snapshot-store";

/** Searches as `provider.find` does, but may turn down what it finds. */
export type Finder = (
	provider: Provider,
	page: string,
	search: Search,
	call: Call,
) => Promise<Snapshot | undefined>;

/** The archive has snapshots, and a finder trusts none of them. */
export class TurnedDown extends ServiceError {
	constructor(reason: string) {
		super("none", reason);
	}
}

/** What a snapshot has to be like for a task to accept it. */
export interface SnapshotCriteria {
	/** What to look for before capturing. Without it, the page is captured straight away. */
	search?: Search;
	/** An existing snapshot has to be this young. Without it, whatever the search finds will do. */
	notBefore?: number;
	/** When the page had died. Nothing later will do. */
	notAfter?: number;
	/** Takes the place of each provider's own search. */
	finder?: Finder;
	/** The snapshot that is wanted, when it is known beforehand. No archive is asked then. */
	chosen?: Snapshot;
	mayCapture: boolean;
	/** Whether to give up a capture that would have to wait for the next day's allowance. */
	isTodayOnly?: boolean;
	/** Whether an old snapshot will do once all else has failed. */
	mayFallBack: boolean;
	/** A capture that we got since this time always does, so no run makes one twice. */
	since: number;
}

/** Returns a known snapshot as the result if it meets the criteria, so that no archive need be asked. */
export function matchKnown(known: KnownSnapshot, criteria: SnapshotCriteria): Found | undefined {
	if ((known.capturedAt ?? -Infinity) >= criteria.since)
		return { snapshot: known, origin: "captured" };
	if (known.time >= (criteria.notBefore ?? Infinity)) return { snapshot: known, origin: "reused" };
	return undefined;
}
