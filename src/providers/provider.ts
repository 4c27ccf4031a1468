import type { Call } from "../network/call";
import type { Lane } from "../network/lane";
import type { Network, Service } from "../network/service";
import type { ServiceError } from "../network/service-error";
import type { Reply } from "../pages/judge";
import type { Profile } from "../profiles/profile";
import type { PageRequest } from "./page-request";

/** A capture that exists. Its time and address came from the archive. */
export interface Snapshot {
	provider: string;
	page: string;
	/** Unix milliseconds. */
	time: number;
	address: string;
	/** What else the archive tells of it, such as `status` and `mime`. */
	meta?: Record<string, string | number>;
}

/** Which part of an archive to ask, for those that come in parts. */
export interface Source {
	/** An Archive-It collection's number. */
	collection?: string;
	/** A Common Crawl id, such as `CC-MAIN-2026-04`. The latest by default. */
	crawl?: string;
}

export const MATCHES = ["exact", "prefix", "domain"] as const;

export interface Query extends Source {
	url: string;
	match: (typeof MATCHES)[number];
	from?: number;
	to?: number;
	limit: number;
}

/** In any order. It holds the newest `limit` within the range, and may hold others. */
export interface Listing {
	snapshots: Snapshot[];
	/** Why some may be missing. */
	shortfall?: string;
}

export const REPLAY_FLAGS = ["id", "js", "cs", "im", "if", "fw"] as const;
export type ReplayFlag = (typeof REPLAY_FLAGS)[number];

export interface Content {
	bytes: Uint8Array;
	contentType?: string;
	/** The time of the capture that was really served, when the archive tells. */
	time?: number;
	/** Set when the archive stored only the start of the page. */
	isTruncated?: boolean;
}

/** The last good snapshot up to `near`, else the first after it. Without `near`, the newest. */
export interface Search extends Source {
	near?: number;
	/** Looks on this side of `near` only. */
	side?: "before" | "after";
	/** Only a recent capture is of use, so neither a doubtful "none" nor a redirect is looked into. */
	quick?: boolean;
	/** In a quick search, what counts as recent. An older capture may be passed over unread. */
	notBefore?: number;
	/** In a quick search, an older capture is wanted too, and is examined as in a full search. */
	orOlder?: boolean;
	/** Hears of a capture that the archive names as the page's first. */
	onFirst?: (time: number) => void;
}

export interface Keys {
	iaAccess?: string;
	iaSecret?: string;
	perma?: string;
}

/** A provider reads its keys at each use, so a change in the settings takes effect at once. */
export type ProviderFactory = (network: Network, keys: () => Keys) => Provider;

/** One archive. What it can do is told by which members it has. */
export interface Provider {
	service: Service;
	/** `undefined` means that the archive has none. No answer is an error, never `undefined`. */
	find?(page: string, search: Search, call: Call): Promise<Snapshot | undefined>;
	/** Looks at a new capture. Gives the reason when it turns out to be no copy of the page. */
	mayBeGood?(snapshot: Snapshot, call: Call): Promise<true | ServiceError>;
	/** The start of the capture nearest a time, good or not. `finalUrl` is where its stored redirects led. */
	peek?(page: string, time: number, call: Call): Promise<(Reply & { time: number }) | undefined>;
	/** The lane that paces `find`, for estimates. */
	findLane?: Lane;
	list?(query: Query, call: Call): Promise<Listing>;
	/** What else than the query decides a listing, so that the cache keeps them apart. */
	edition?(): string;
	/** Whether `list` takes a prefix or a domain, and not just one page. */
	listsWidely?: boolean;
	download?(snapshot: Snapshot, flag: ReplayFlag, call: Call): Promise<Content>;
	/** What it takes to be of full use, which keeps it out of `all`. */
	needs?: "key" | "collection";
	/** Set when its snapshots have no page that a note could link to. */
	isUnlinkable?: boolean;
	capturer?: Capturer;
	/** Where an image is served bare, without the archive's frame. */
	imageAddress?(snapshot: Snapshot): string;
	/** Where a person can save the page in a browser. */
	manualAddress?(page: string): string;
}

export type Progress =
	| { state: "done"; snapshot: Snapshot; outlinks?: string[] }
	/** The archive answered with a snapshot, which may be an old one in place of a new capture. */
	| { state: "served"; snapshot: Snapshot }
	/** Without a `job`, only a look-up can tell how it ends. With a `remark`, it is not running and needs no slot. `startsAt` is the end of its wait in the archive's queue. */
	| { state: "pending"; job?: string; remark?: string; startsAt?: number; delay?: number }
	/** The archive will not capture again, since it did so at about this time. */
	| { state: "repeat"; madeAt: number }
	| { state: "failed"; error: ServiceError };

export function failed(error: ServiceError): Progress {
	return { state: "failed", error };
}

export interface CaptureTiming {
	/** How long a submission may stay pending. */
	longestWait: number;
	/** How long the archive remembers a job. */
	jobLifetime: number;
	/** How long to wait before the next check of a submission of this age. */
	pollDelay(age: number): number;
}

export interface Allowance {
	used: number;
	limit: number;
}

export interface Capturer {
	/** A turn is held from submission until the capture ends. */
	slots: Lane;
	/** The lane that paces submissions. */
	submissions(): Lane;
	timing(profile: Profile): CaptureTiming;
	/** How many captures a day allows and how many of them are used today, where that is known. */
	allowance?(): Allowance | undefined;
	/** Waits until the archive is likely to accept a submission. */
	prepare?(call: Call): Promise<void>;
	submit(pageRequest: PageRequest): Promise<Progress>;
	/** Rejects when the check itself failed, which says nothing about the capture. */
	poll?(page: string, job: string, call: Call): Promise<Progress>;
	/** The newest snapshot, for checking on a submission that has no job. `find` serves otherwise. */
	newest?(page: string, call: Call): Promise<Snapshot | undefined>;
	/** Set when `submit` itself looks for an earlier submission, so that none is traced for it. */
	findsOwn?: boolean;
	/** Set when it has to be asked for by name, as `id:auto`. */
	optIn?: boolean;
}
