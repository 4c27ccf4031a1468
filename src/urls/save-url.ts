import { messageOf } from "../common/error-message";
import { SECOND, throwIfAborted } from "../common/time";
import { isoDay } from "../common/wording";
import { RANK } from "../network/call";
import type { ServiceError } from "../network/service-error";
import { markdownLabel, markdownLink } from "../notes/escaping";
import type { Profile } from "../profiles/profile";
import type { Route } from "../profiles/url-rules";
import type { Provider, Snapshot } from "../providers/provider";
import { type SnapshotJson, snapshotJson } from "../providers/snapshot-json";
import { captureNow } from "./capture-now";
import { archivedTitle, fetchTitle } from "./page-title";
import type { UrlTools } from "./url-tools";

export interface SaveOptions {
	profile: Profile;
	signal: AbortSignal;
	/** A capture that we got since then is not made again. */
	since: number;
	options?: Record<string, string>;
	halts?: Map<string, ServiceError>;
	timeout?: number;
	/** When it is known already. */
	title?: string;
	report?: (detail: string) => void;
}

export type LinkToSave = { url: string } & Pick<Route, "page" | "uncleaned">;

export interface Saved {
	url: string;
	title: string | null;
	snapshots: SnapshotJson[];
	/** `manual` is where a person can submit the page in a browser. */
	errors: { provider: string; reason: string; manual?: string }[];
	outlinks: string[];
	markdown: string;
}

/** Captures a page anew at each provider, side by side. `url` is the link as the user gave it. */
export async function saveUrl(
	tools: UrlTools,
	providers: Provider[],
	{ url, page, uncleaned }: LinkToSave,
	{
		profile,
		signal,
		since,
		options,
		timeout,
		halts = new Map(),
		report,
		title: knownTitle,
	}: SaveOptions,
): Promise<Saved> {
	const call = {
		signal,
		timeout,
		rank: RANK.urgent,
		attempts: profile.attempts,
		pause: profile.pauseSeconds * SECOND,
		onRetry: (reason: string) => report?.(`${reason} Trying again.`),
	};
	const outlinks = new Set<string>();
	const request = {
		page,
		uncleaned: uncleaned && [uncleaned],
		profile,
		options,
		call,
		since,
		halts,
		report: (_: unknown, detail: string) => report?.(detail),
		onOutlinks: (urls: string[]) => urls.forEach((each) => outlinks.add(each)),
	};
	const livePage = knownTitle === undefined ? fetchTitle(tools.network, page, signal) : undefined;
	const tries = providers.map(
		async (provider): Promise<{ provider: Provider; snapshot?: Snapshot; reason?: string }> => {
			try {
				// An archive that does not tell a capture's status would pass the error page off as a copy.
				const status = provider.mayBeGood ? undefined : (await livePage)?.status;
				if (status === 404 || status === 410)
					return { provider, reason: `The page answers ${status}, so it was not sent.` };
				return { provider, snapshot: await captureNow(tools, provider, request) };
			} catch (error) {
				throwIfAborted(signal);
				return { provider, reason: messageOf(error) };
			}
		},
	);
	const [live, ...results] = await Promise.all([livePage, ...tries]);
	const first = results.find(({ snapshot }) => snapshot);
	const title =
		knownTitle ??
		live?.title ??
		(first?.snapshot && !live?.isFile
			? await archivedTitle(first.provider, first.snapshot, call)
			: undefined);

	const lines = results.map(({ provider, snapshot }) => {
		const { name } = provider.service;
		if (snapshot) return markdownLink(`${name} (${isoDay(snapshot.time)})`, snapshot.address);
		const manual = provider.manualAddress?.(page);
		return manual === undefined
			? markdownLabel(`${name}: not archived`, false)
			: markdownLink(`${name}: not archived, submit it manually`, manual);
	});
	return {
		url,
		title: title ?? null,
		snapshots: results.flatMap(({ snapshot }) => (snapshot ? snapshotJson(snapshot) : [])),
		errors: results.flatMap(({ provider, reason }) =>
			reason === undefined
				? []
				: { provider: provider.service.id, reason, manual: provider.manualAddress?.(page) },
		),
		outlinks: [...outlinks],
		markdown: [markdownLink(title ?? url, url), ...lines.map((line) => `- ${line}`)].join("\n"),
	};
}
