/** One capture of a page. */
export interface Snapshot {
	provider: string;
	/** The page that was captured. */
	url: string;
	/** ISO 8601, in UTC. */
	timestamp: string;
	/** The capture's address. At Common Crawl, the file that holds it among many others. */
	snapshot: string;
	/** What else the archive tells, such as `status` and `mime`. */
	meta: Record<string, string | number>;
}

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
	contentType?: string;
	/** The capture that was really served. */
	snapshot: Snapshot;
}

export interface SaveResult {
	url: string;
	title: string | null;
	snapshots: Snapshot[];
	/** `manual` is where a person can submit the page in a browser. */
	errors: (ProviderProblem & { manual?: string })[];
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
	signal?: AbortSignal;
	/** The longest wait for one reply. */
	timeout?: number;
	/** Further tries after a passing error, in `snapshots` and `save`. */
	retries?: number;
	/** Text or regexes for URLs that may be sent although they look private. */
	allowPrivate?: string[];
	log?: (message: string) => void;

	/** Dates are a `Date`, or any start of `yyyyMMddHHmmss` such as `2022-06`. */
	from?: string | Date;
	to?: string | Date;
	limit?: number;
	match?: "exact" | "prefix" | "domain";
	/** How many providers are asked at once. */
	concurrency?: number;
	/** False asks the providers even if an answer is cached. */
	cache?: boolean;
	cacheAge?: number;

	/** The period that a download must lie in. */
	date?: string;
	target?: string | Date;
	localTime?: boolean;
	flag?: "id" | "js" | "cs" | "im" | "if" | "fw";
	/** False forbids `download` to make a new capture. */
	capture?: boolean;
	unknownDate?: "ignore" | "warn" | "error";
	loadAttempts?: number;
	captureAttempts?: number;
	timeoutAttempts?: number;
	rateLimitWait?: number;
	connectionWait?: number;
	/** What follows an error of a download. `undefined` takes the usual step. The attempts still bound it. */
	onDownloadError?: (
		problem: DownloadProblem,
	) => "load" | "capture" | "wait" | "give-up" | undefined;

	/** Save Page Now options for `save`, by their own names. */
	saveOptions?: Record<string, string | number | boolean>;
}

export interface ClientOptions extends Options {
	/** In memory by default. */
	cacheStorage?: CacheStorage;
}

export type CustomSnapshot = Pick<Snapshot, "timestamp" | "snapshot"> &
	Partial<Pick<Snapshot, "url" | "meta">>;

/** An archive of your own. It can do what it has a method for. */
export interface CustomProvider {
	id: string;
	name?: string;
	snapshots?(url: string, context: { signal: AbortSignal }): Promise<CustomSnapshot[]>;
	download?(
		snapshot: Snapshot,
		context: { signal: AbortSignal },
	): Promise<{ bytes: Uint8Array; contentType?: string }>;
	save?(url: string, context: { signal: AbortSignal }): Promise<CustomSnapshot>;
}

/** One of `providers`, or your own. */
export type Provider = CustomProvider | { readonly id: string };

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

export interface FoundLink {
	url: string;
	/** Offsets of the whole link in the text. */
	start: number;
	end: number;
	kind: "inline" | "reference" | "autolink" | "bare" | "html";
	image: boolean;
}

export interface FolderOptions {
	signal?: AbortSignal;
	force?: boolean;
	snapshot?: "recent" | "new" | "note-date" | "existing";
	/** A chain of provider ids, in place of the profile's. */
	providers?: string[];
	profile?: string;
	/** By default from the environment, as for the CLI. */
	keys?: { accessKey?: string; secretKey?: string; permaKey?: string };
	log?: (message: string) => void;
}

/** As `everlink archive --json` prints it. */
export interface FolderResult {
	state: "finished" | "offline";
	summary: Record<
		| "inserted"
		| "replaced"
		| "recorded"
		| "unchanged"
		| "gone"
		| "failed"
		| "lost"
		| "waiting"
		| "skipped",
		number
	>;
	links: {
		note: string;
		line: number;
		url: string;
		status: string;
		snapshot?: Snapshot;
		/** The saved copy of the page, relative to the vault. */
		copy?: string;
		reason?: string;
	}[];
	unreadable: { note: string; reason: string }[];
	/** How many notes were left out, by reason. `vault` names another vault that holds them. */
	excluded: { reason: string; text: string; notes: number; vault?: string }[];
}
