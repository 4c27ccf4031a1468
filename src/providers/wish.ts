import type { Lane } from "../network/lane";
import type { ServiceError } from "../network/service-error";
import type { KnownSnapshot } from "./memory";
import type { Provider, Search, Snapshot } from "./provider";

/** Which snapshot will do. */
export interface Wish {
	/** What to look for before capturing. Without it, the page is captured straight away. */
	search?: Search;
	/** An existing snapshot has to be this young. Without it, whatever the search finds will do. */
	notBefore?: number;
	/** When the page had died. Nothing later will do. */
	notAfter?: number;
	mayCapture: boolean;
	/** Whether an old snapshot will do once all else has failed. */
	mayFallBack: boolean;
	/** A capture that we got since this time always does, so no run makes one twice. */
	since: number;
}

/** Why one provider gave no snapshot. */
export interface Miss {
	provider: string;
	stage: "look-up" | "capture";
	error: ServiceError;
}

export interface Found {
	snapshot: Snapshot;
	/** A fallback is not what was wished for, and never replaces an archive link. */
	origin: "captured" | "reused" | "fallback";
}

/** Where a walk stopped short of a crowded lane, and what it had learned by then. */
export interface Bookmark {
	lane: Lane;
	/** Look-ups and captures count as one step each. */
	step: number;
	misses: Miss[];
	older: Map<Provider, Snapshot | undefined>;
	later: Snapshot | undefined;
}

export interface Outcome {
	/** Set when the walk is not over, which only an errand with `isCrowded` allows. */
	bookmark?: Bookmark;
	found?: Found;
	misses: Miss[];
	/** None of the providers that were needed could be reached, so nothing is settled yet. */
	isOffline: boolean;
}

/** A known snapshot as the answer to a wish, if it is one without asking the archive again. */
export function granted(known: KnownSnapshot, wish: Wish): Found | undefined {
	if ((known.capturedAt ?? -Infinity) >= wish.since) return { snapshot: known, origin: "captured" };
	if (known.time >= (wish.notBefore ?? Infinity)) return { snapshot: known, origin: "reused" };
	return undefined;
}
