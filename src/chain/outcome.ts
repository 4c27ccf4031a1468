import { Lane } from "../network/lane";
import { ServiceError } from "../network/service-error";
import type { Provider, Snapshot } from "../providers/provider";

/** Why one provider gave no snapshot. */
export interface Miss {
	provider: string;
	stage: "look-up" | "capture";
	error: ServiceError;
}

export interface Found {
	snapshot: Snapshot;
	/** A fallback does not meet the criteria, so it never replaces an archive link. */
	origin: "captured" | "reused" | "fallback";
}

/** Where a walk stopped short of a crowded lane, and what it had learned by then. */
export interface ResumePoint {
	lane: Lane;
	/** Look-ups and captures count as one step each. */
	step: number;
	misses: Miss[];
	older: Map<Provider, Snapshot | undefined>;
	later: Snapshot | undefined;
}

export interface Outcome {
	/** Set when the chain stopped before a crowded lane. Only a request with `isCrowded` can cause that. */
	resumePoint?: ResumePoint;
	found?: Found;
	/** Set when `found` is an older snapshot that was taken in place of a capture. The walk can go on from here. */
	refreshFrom?: ResumePoint;
	misses: Miss[];
	/** None of the providers that were needed could be reached, so nothing is settled yet. */
	isOffline: boolean;
}
