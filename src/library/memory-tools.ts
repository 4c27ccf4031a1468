import { Chain } from "../chain/chain";
import {
	type KnownSnapshot,
	type SnapshotStore,
	type Submission,
	withSnapshot,
} from "../chain/snapshot-store";
import type { Meter } from "../network/meter";
import { nodeClock as clock } from "../node/node-clock.mts";
import { nodeHttp as http } from "../node/node-http.mts";
import { Providers } from "../providers/providers";
import { type CacheStorage, ListingCache } from "../stores/listing-cache";
import type { UrlTools } from "../urls/url-tools";

const REMEMBERED_PAGES = 10_000;

function meterInMemory(): Meter {
	const times = new Map<string, number[]>();
	const ignore = (): void => undefined;
	return {
		countRequest: ignore,
		countCapture: ignore,
		setQuota: ignore,
		recentTimes: (lane) => times.get(lane) ?? [],
		setRecentTimes: (lane, recent) => times.set(lane, recent),
	};
}

/** Enough for two calls on one page to share a capture, without growing in a process that runs for months. */
function snapshotStoreInMemory(): SnapshotStore {
	const known = new Map<string, KnownSnapshot[]>();
	const pending = new Map<string, Submission>();
	return {
		known: (page) => known.get(page) ?? [],
		remember(snapshot) {
			known.set(snapshot.page, withSnapshot(known.get(snapshot.page) ?? [], snapshot));
			const [oldest = ""] = known.keys();
			if (known.size > REMEMBERED_PAGES) known.delete(oldest);
			return Promise.resolve();
		},
		pending: (provider, page) => pending.get(`${provider} ${page}`),
		setPending(submission) {
			pending.set(`${submission.provider} ${submission.page}`, submission);
			return Promise.resolve();
		},
		clearPending(provider, page) {
			pending.delete(`${provider} ${page}`);
			return Promise.resolve();
		},
	};
}

/** The core for a client: no files, and no providers until some are added. */
export function toolsInMemory(cacheStorage: CacheStorage = new Map<string, string>()): UrlTools {
	const providers = new Providers([]);
	return {
		network: { http, clock, meter: meterInMemory() },
		providers,
		chain: new Chain(providers, snapshotStoreInMemory(), clock),
		cache: new ListingCache(cacheStorage),
	};
}
