import * as v from "valibot";
import { shortName } from "../common/ids";
import { parseJson } from "../common/json";
import type { Storage } from "../ports";
import type { Snapshot } from "../providers/provider";

/** Where listings are kept between calls. Keys start with the provider's id and a slash. */
export interface CacheStorage {
	get(key: string): Promise<string | null | undefined> | string | null | undefined;
	set(key: string, value: string): unknown;
	delete(key: string): unknown;
	keys(): Promise<Iterable<string>> | Iterable<string>;
}

const Entry = v.object({
	version: v.literal(1),
	question: v.string(),
	at: v.number(),
	snapshots: v.array(
		v.object({
			provider: v.string(),
			page: v.string(),
			time: v.number(),
			address: v.string(),
			meta: v.optional(v.record(v.string(), v.union([v.string(), v.number()]))),
		}),
	),
});

/** Only ever saves a request, so an entry that cannot be read or written counts as absent. */
export class ListingCache {
	constructor(private readonly storage: CacheStorage) {}

	async get(
		provider: string,
		question: string,
		notBefore: number,
	): Promise<Snapshot[] | undefined> {
		try {
			const entry = parseJson(
				Entry,
				(await this.storage.get(`${provider}/${shortName(question)}`)) ?? "",
			);
			return entry?.question === question && entry.at > notBefore ? entry.snapshots : undefined;
		} catch {
			return undefined;
		}
	}

	async set(provider: string, question: string, snapshots: Snapshot[], at: number): Promise<void> {
		try {
			await this.storage.set(
				`${provider}/${shortName(question)}`,
				JSON.stringify({ version: 1, question, at, snapshots }),
			);
		} catch {
			// The next call asks the archive again.
		}
	}

	async clear(provider?: string): Promise<void> {
		for (const key of [...(await this.storage.keys())]) {
			if (provider === undefined || key.startsWith(`${provider}/`)) await this.storage.delete(key);
		}
	}
}

const FOLDER = "cache";

/** One file per entry, so that it needs no lock. In a synced folder, each device adds its name. */
export function cacheInFiles(storage: Storage, device?: string): CacheStorage {
	const own = device === undefined ? "" : `.${device}`;
	const nameOf = (key: string, suffix = ""): string =>
		`${FOLDER}/${key.replace("/", "-")}${suffix}.json`;
	return {
		get: async (key) =>
			new TextDecoder().decode(
				(await storage.read(nameOf(key, own))) ?? (await storage.read(nameOf(key))),
			),
		set: (key, value) => storage.write(nameOf(key, own), value),
		// The keys that are listed keep the device's name, so that clearing reaches every file.
		delete: (key) => storage.remove(nameOf(key)),
		keys: async () =>
			(await storage.list(FOLDER)).map((name) => name.replace("-", "/").replace(/\.json$/, "")),
	};
}
