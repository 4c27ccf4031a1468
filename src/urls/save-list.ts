import { shuffled } from "../common/shuffle";
import { allowingPrivate } from "../network/allowing-private";
import type { ServiceError } from "../network/service-error";
import type { Skip } from "../profiles/skip";
import { compileUrlRules } from "../profiles/url-rules";
import type { Provider } from "../providers/provider";
import type { Engine } from "../vault/engine";
import { type LinkToSave, type Saved, type SaveOptions, saveUrl } from "./save-url";

export interface ListToSave {
	/** Tells this list from others when it is resumed. */
	name: string;
	urls: string[];
	isResumed: boolean;
	parallel: number;
	/** Draws lots for the order of work, so that pages which fail slowly cannot lead every piece of a list. */
	isShuffled?: boolean;
	/** Which outlinks to save too, how many steps away, and how many pages in all. */
	follow?: { accepts(url: string): boolean; depth: number; maxPages: number };
}

export interface ListEvents {
	/** In the list's order, with outlinks after it, level by level. `isNew` is false for one that is only recalled. */
	onSaved(saved: Saved, isNew: boolean): void;
	onSkipped(url: string, skip: Skip, isOutlink: boolean): void;
	report(url: string, detail: string): void;
}

/** Saves each page of a list once, and then the pages that they link to. */
export function saveList(
	engine: Engine,
	providers: Provider[],
	list: ListToSave,
	options: Pick<SaveOptions, "profile" | "signal" | "options">,
	events: ListEvents,
): Promise<void> {
	const { stores, ports } = engine;
	const route = compileUrlRules(options.profile);
	const { chain, cache } = engine;
	const network = allowingPrivate(engine.network, options.profile);
	const tools = { network, providers: engine.providers, chain, cache };
	const seen = new Set<string>();
	const halts = new Map<string, ServiceError>();

	const admit = (urls: string[], isOutlink: boolean): LinkToSave[] =>
		urls.flatMap((url) => {
			if (isOutlink && seen.size >= (list.follow?.maxPages ?? 0)) return [];
			const routed = route(url);
			if ("reason" in routed) events.onSkipped(url, routed, isOutlink);
			if ("reason" in routed || seen.has(routed.page)) return [];
			seen.add(routed.page);
			return { url, page: routed.page, uncleaned: routed.uncleaned };
		});

	return stores.holding(async () => {
		const since = stores.saves.open(list.name, ports.clock.now(), list.isResumed);
		await stores.save();

		const saveOne = async (link: LinkToSave): Promise<[Saved, boolean]> => {
			const key = `${list.name} ${link.page}`;
			const before =
				stores.saves.file.get(key) ??
				(link.uncleaned && stores.saves.file.get(`${list.name} ${link.uncleaned.page}`));
			const report = (detail: string): void => events.report(link.url, detail);
			const saved = await saveUrl(tools, providers, link, {
				...options,
				since,
				halts,
				report,
				title: before?.title,
			});
			saved.outlinks = before?.outlinks ?? saved.outlinks;
			if (saved.snapshots.length === 0) return [saved, true];
			const isOpen = saved.errors.length > 0 || undefined;
			stores.saves.file.set(key, {
				startedAt: since,
				title: saved.title ?? undefined,
				outlinks: list.follow && saved.outlinks.length > 0 ? saved.outlinks : undefined,
				isOpen,
			});
			await stores.saves.file.save();
			return [saved, !before || before.isOpen === true];
		};

		let level = admit(list.urls, false);
		for (let depth = 0; level.length > 0; depth++) {
			const outlinks: string[] = [];
			await inOrder(level, list, saveOne, ([saved, isNew]) => {
				events.onSaved(saved, isNew);
				if (depth < (list.follow?.depth ?? 0))
					outlinks.push(...saved.outlinks.filter((url) => list.follow?.accepts(url)));
			});
			level = admit(outlinks, true);
		}
	});
}

/** Works on so many items at once, and hands on the results in the items' order, also those that a stop leaves behind a gap. */
async function inOrder<T, R>(
	items: T[],
	{ parallel, isShuffled }: Pick<ListToSave, "parallel" | "isShuffled">,
	work: (item: T) => Promise<R>,
	use: (result: R) => void,
): Promise<void> {
	const waiting = isShuffled ? shuffled([...items.entries()]).values() : items.entries();
	const done = new Map<number, R>();
	let next = 0;
	const worker = async (): Promise<void> => {
		for (const [index, item] of waiting) {
			done.set(index, await work(item));
			for (let result = done.get(next); result; result = done.get(++next)) {
				done.delete(next);
				use(result);
			}
		}
	};
	const failure = (await Promise.allSettled(Array.from({ length: parallel }, worker))).find(
		(end) => end.status === "rejected",
	);
	for (const [, result] of [...done].sort(([a], [b]) => a - b)) use(result);
	if (failure) throw failure.reason;
}
