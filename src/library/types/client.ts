import type { Provider } from "./provider";
import type { Snapshot } from "./snapshot";

export interface ProviderProblem {
	provider: string;
	reason: string;
}

export interface SnapshotsResult {
	/** At least one provider answered. */
	success: boolean;
	/** Newest first. */
	snapshots: Snapshot[];
	errors: ProviderProblem[];
	unsupported: ProviderProblem[];
	/** Every answer came from the cache. */
	fromCache: boolean;
}

export interface DownloadResult {
	bytes: Uint8Array;
	contentType?: string | undefined;
	/** The capture that was really served. */
	snapshot: Snapshot;
}

export interface SaveResult {
	url: string;
	title: string | null;
	snapshots: Snapshot[];
	/** `manual` is where a person can submit the page in a browser. */
	errors: (ProviderProblem & { manual?: string | undefined })[];
	outlinks: string[];
	markdown: string;
}

/** Where listings are cached. A `Map` will do. Keys start with the provider's id and a slash. */
export interface CacheStorage {
	get(key: string): Promise<string | null | undefined> | string | null | undefined;
	set(key: string, value: string): unknown;
	delete(key: string): unknown;
	keys(): Promise<Iterable<string>> | Iterable<string>;
}

export interface DownloadProblem {
	kind:
		| "not-archived"
		| "wrong-date"
		| "unknown-date"
		| "rate-limited"
		| "timeout"
		| "offline"
		| "load-failed"
		| "capture-failed"
		| "refused";
	message: string;
	/** How often an error of this kind has come, from 1. */
	attempt: number;
}

/** Given to the client, to a call, or to both; the call's win. Times are in milliseconds. */
export interface Options {
	signal?: AbortSignal | undefined;
	/** The longest wait for one reply. */
	timeout?: number | undefined;
	/** Further tries after a passing error, in `snapshots` and `save`. */
	retries?: number | undefined;
	/** Text or regexes for URLs that may be sent although they look private. */
	allowPrivate?: string[] | undefined;
	log?: ((message: string) => void) | undefined;

	/** Dates are a `Date`, or any start of `yyyyMMddHHmmss` such as `2022-06`. */
	from?: string | Date | undefined;
	to?: string | Date | undefined;
	limit?: number | undefined;
	match?: "exact" | "prefix" | "domain" | undefined;
	/** How many providers are asked at once. */
	concurrency?: number | undefined;
	/** False asks the providers even if an answer is cached. */
	cache?: boolean | undefined;
	cacheAge?: number | undefined;

	/** The period that a download must lie in. */
	date?: string | undefined;
	target?: string | Date | undefined;
	localTime?: boolean | undefined;
	flag?: "id" | "js" | "cs" | "im" | "if" | "fw" | undefined;
	/** False forbids `download` to make a new capture. */
	capture?: boolean | undefined;
	unknownDate?: "ignore" | "warn" | "error" | undefined;
	loadAttempts?: number | undefined;
	captureAttempts?: number | undefined;
	timeoutAttempts?: number | undefined;
	rateLimitWait?: number | undefined;
	connectionWait?: number | undefined;
	/** What follows an error of a download. `undefined` takes the usual step. The attempts still bound it. */
	onDownloadError?:
		((problem: DownloadProblem) => "load" | "capture" | "wait" | "give-up" | undefined) | undefined;

	/** Save Page Now options for `save`, by their own names. */
	saveOptions?: Record<string, string | number | boolean> | undefined;
}

export interface ClientOptions extends Options {
	/** In memory by default. */
	cacheStorage?: CacheStorage | undefined;
}

export interface Archive {
	/** Never rejects for a provider's failure: see `errors` and `unsupported`. */
	snapshots(url: string | URL, options?: Options): Promise<SnapshotsResult>;
	/** Rejects with `UnsupportedError` when no provider can list, and `ArchiveError` when none answered. */
	snapshotsOrThrow(url: string | URL, options?: Options): Promise<Snapshot[]>;
	download(url: string | URL, options?: Options): Promise<DownloadResult>;
	save(url: string | URL, options?: Options): Promise<SaveResult>;
	/** Adds a provider, in place of any with the same id. */
	use(provider: Provider): Archive;
	clearCache(providerId?: string): Promise<void>;
}
