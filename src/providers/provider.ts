import type { Call } from "../network/call";
import type { Lane } from "../network/lane";
import type { ServiceError } from "../network/service-error";
import type { Network, Service } from "../network/service";
import type { Profile } from "../profiles/profile";

/** A capture that exists. Its time and address came from the archive. */
export interface Snapshot {
	provider: string;
	page: string;
	/** Unix milliseconds. */
	time: number;
	address: string;
}

/** The last good snapshot up to `near`, else the first after it. Without `near`, the newest. */
export interface Search {
	near?: number;
	/** A wrong "none" only costs a capture, so a doubtful one need not be confirmed. */
	quick?: boolean;
}

export interface Keys {
	iaAccess?: string;
	iaSecret?: string;
}

/** A provider reads its keys at each use, so a change in the settings takes effect at once. */
export type ProviderFactory = (network: Network, keys: () => Keys) => Provider;

/** One archive. What it can do is told by which members it has. */
export interface Provider {
	service: Service;
	/** `undefined` means that the archive has none. No answer is an error, never `undefined`. */
	find?(page: string, search: Search, call: Call): Promise<Snapshot | undefined>;
	/** The lane that paces `find`, for estimates. */
	findLane?: Lane;
	capturer?: Capturer;
	/** Where an image is served bare, without the archive's frame. */
	imageAddress?(snapshot: Snapshot): string;
	/** Where a person can save the page in a browser. */
	manualAddress?(page: string): string;
}

export type Progress =
	| { state: "done"; snapshot: Snapshot }
	/** The archive answered with a snapshot, which may be an old one in place of a new capture. */
	| { state: "served"; snapshot: Snapshot }
	/** Without a `job`, only a look-up can tell how it ends. */
	| { state: "pending"; job?: string; remark?: string; delay?: number }
	/** The archive will not capture again, since it did so at about this time. */
	| { state: "repeat"; madeAt: number }
	| { state: "failed"; error: ServiceError };

export interface CaptureTiming {
	/** How long a submission may stay pending. */
	longestWait: number;
	/** How long the archive remembers a job. */
	jobLifetime: number;
	/** How long to wait before the next check of a submission of this age. */
	pollDelay(age: number): number;
}

export interface Capturer {
	/** A turn is held from submission until the capture ends. */
	slots: Lane;
	/** The lane that paces submissions. */
	submissions(): Lane;
	timing(profile: Profile): CaptureTiming;
	/** Waits until the archive is likely to accept a submission. */
	prepare?(call: Call): Promise<void>;
	submit(page: string, profile: Profile, call: Call): Promise<Progress>;
	/** Rejects when the check itself failed, which says nothing about the capture. */
	poll?(page: string, job: string, call: Call): Promise<Progress>;
	/** The newest snapshot, for checking on a submission that has no job. `find` serves otherwise. */
	newest?(page: string, call: Call): Promise<Snapshot | undefined>;
	/** Set when it has to be asked for by name, as `id:auto`. */
	optIn?: boolean;
}
