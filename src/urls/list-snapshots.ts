import { messageOf } from "../common/error-message";
import { DAY, throwIfAborted } from "../common/time";
import { RANK } from "../network/call";
import { Lane } from "../network/lane";
import { retrying } from "../network/retry";
import { failedAs, ServiceError } from "../network/service-error";
import { parseArchiveAddress } from "../pages/archive-address";
import { withScheme } from "../pages/web-url";
import type { Profile } from "../profiles/profile";
import { SettingError } from "../profiles/setting-error";
import type { Listing, Provider, Query, Snapshot } from "../providers/provider";
import { pageFor, type UrlTools } from "./url-tools";

export interface ListOptions extends Partial<Omit<Query, "url">> {
	profile: Profile;
	signal: AbortSignal;
	/** How many providers are asked at once. */
	concurrency?: number;
	timeout?: number;
	retries?: number;
	/** How old a cached listing may be. 0 asks anew. */
	cacheAge?: number;
	/** Hears what is known so far, each time a provider has answered. */
	onProgress?: (result: ListResult) => void;
	/** Hears the error of each provider that fails. The result has only its message. */
	onFailure?: (error: unknown) => void;
}

export interface Remark {
	provider: string;
	reason: string;
}

export interface ListResult {
	/** At least one provider answered. */
	success: boolean;
	/** Newest first. */
	snapshots: Snapshot[];
	errors: Remark[];
	unsupported: Remark[];
	/** Every answer came from the cache. */
	fromCache: boolean;
}

type Answer = { provider: string } & ((Listing & { isCached: boolean }) | { error: unknown });

/** `example.com` means the domain and `example.com/docs/*` a prefix, unless `match` says otherwise. */
function queryOf(text: string, options: ListOptions): Query & { isWideByDefault: boolean } {
	const { from, to, collection, crawl, limit = 1000, profile } = options;
	const written = text.trim();
	const plain = written.replace(/^\*\.|\*$/g, "");
	const isBareHost = /^[^/?#]+$/.test(written);
	const isDomain = written.startsWith("*.") || (isBareHost && !written.endsWith("*"));
	const implied = isDomain ? "domain" : written.endsWith("*") ? "prefix" : "exact";
	// Passed on whole, for the one provider that can date it without asking anybody.
	const isWebcite = parseArchiveAddress(withScheme(plain))?.archive === "webcite";
	const url = isWebcite ? withScheme(plain) : pageFor(plain, profile);
	const isWideByDefault = options.match === undefined && isBareHost && plain === written;
	return {
		url,
		match: options.match ?? implied,
		from,
		to,
		limit,
		collection,
		crawl,
		isWideByDefault,
	};
}

function merge(answers: Answer[], query: Query): ListResult {
	const listings = answers.filter((answer) => "snapshots" in answer);
	const result = { errors: [] as Remark[], unsupported: [] as Remark[] };
	for (const { provider, ...answer } of answers) {
		if ("error" in answer) {
			const isUnsupported = failedAs(answer.error, "unsupported");
			result[isUnsupported ? "unsupported" : "errors"].push({
				provider,
				reason: messageOf(answer.error),
			});
		} else if (answer.shortfall !== undefined)
			result.errors.push({ provider, reason: answer.shortfall });
	}
	return {
		success: listings.length > 0,
		snapshots: newest(
			listings.flatMap(({ snapshots }) => snapshots),
			query,
		),
		...result,
		fromCache: listings.length > 0 && listings.every(({ isCached }) => isCached),
	};
}

function newest(
	snapshots: Snapshot[],
	{ from = -Infinity, to = Infinity, limit }: Query,
): Snapshot[] {
	const distinct = new Map(
		snapshots.map((snapshot) => [
			`${snapshot.address} ${snapshot.page} ${snapshot.time}`,
			snapshot,
		]),
	);
	return [...distinct.values()]
		.filter(({ time }) => from <= time && time <= to)
		.sort((a, b) => b.time - a.time)
		.slice(0, limit);
}

/** Asks the providers side by side. One's failure is reported and hides no other's snapshots. */
export async function listSnapshots(
	tools: UrlTools,
	providers: Provider[],
	text: string,
	options: ListOptions,
): Promise<ListResult> {
	const { clock } = tools.network;
	const {
		signal,
		timeout,
		retries = 2,
		concurrency = providers.length,
		cacheAge = 7 * DAY,
	} = options;
	const { isWideByDefault, ...wide } = queryOf(text, options);
	if ((wide.from ?? -Infinity) > (wide.to ?? Infinity))
		throw new SettingError("The period is empty: from is later than to.");
	const call = { signal, rank: RANK.urgent, attempts: retries + 1, isImpatient: true, timeout };

	const ask = async (provider: Provider): Promise<Listing & { isCached: boolean }> => {
		const { id, name } = provider.service;
		const list = provider.list?.bind(provider);
		if (!list) throw new ServiceError("unsupported", `${name} cannot list snapshots.`);
		const query =
			provider.listsWidely || !isWideByDefault ? wide : { ...wide, match: "exact" as const };
		if (query.match !== "exact" && !provider.listsWidely)
			throw new ServiceError("unsupported", `${name} lists only one exact page.`);
		const question = JSON.stringify([query, provider.edition?.()]);
		const cached =
			cacheAge > 0 ? await tools.cache.get(id, question, clock.now() - cacheAge) : undefined;
		if (cached) return { snapshots: cached, isCached: true };
		const listing = (asked: Query): Promise<Listing> =>
			retrying(clock, call, (next) => list(asked, next));
		const { snapshots: all, shortfall } = await listing(query).catch(async (error: unknown) => {
			const isRefused = failedAs(error, "refused");
			if (!isRefused || !isWideByDefault || query.match === "exact") throw error;
			const front = await listing({ ...query, match: "exact" });
			return { ...front, shortfall: `${error.message} Only the front page is listed.` };
		});
		const snapshots = newest(all, query);
		if (shortfall === undefined) await tools.cache.set(id, question, snapshots, clock.now());
		return { snapshots, shortfall, isCached: false };
	};

	const lane = new Lane(clock, concurrency);
	const answers: Answer[] = [];
	const result = (): ListResult => merge(answers.flat(), wide);
	await Promise.all(
		providers.map(async (provider, index) => {
			const answer = await lane
				.run(call, () => ask(provider))
				.catch((error: unknown) => ({ error }));
			throwIfAborted(signal);
			if ("error" in answer) options.onFailure?.(answer.error);
			answers[index] = { provider: provider.service.id, ...answer };
			options.onProgress?.(result());
		}),
	);
	return result();
}
