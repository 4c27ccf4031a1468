import { createYielder, isOutOfTime, onAnyAbort } from "../../common/time";
import { sitesOf } from "../../copies/fetch/sites";
import { RANK } from "../../network/call";
import { needsKnownSize } from "../../network/download-size";
import { Lane } from "../../network/lane";
import { failedAs } from "../../network/service-error";
import type { Profile } from "../../profiles/profile";
import type { PageContent } from "../../stores/page-contents";
import type { Engine } from "../../vault/engine";
import type { CheckedPage, CheckReport } from "../check";
import { copyFinder } from "../copies";
import { Comparer } from "./comparer";
import { type Comparison, reasonToSkip, unknown } from "./judge-content";
import { keptVersionOf } from "./kept-version";

/** How many pages are in memory at once. */
const AT_ONCE = { computer: 24, phone: 3 };
const SAVE_EVERY = 25;

export interface ContentOptions {
	signal?: AbortSignal;
	/** Called at the start, and after each page. */
	onProgress?: (progress: { settled: number; total: number }) => void;
}

export interface ContentReport {
	state: CheckReport["state"];
	/** By page, for those that were reached. */
	pages: Map<string, PageContent>;
}

/**
 * Compares the pages that a check found alive with what was kept of them, and records the results.
 * It edits no note and captures nothing. Being stopped or offline ends it early, without rejecting.
 */
export async function checkContent(
	engine: Engine,
	profile: Profile,
	checkedPages: CheckedPage[],
	{ signal, onProgress }: ContentOptions = {},
): Promise<ContentReport> {
	const { stores, ports } = engine;
	const { file, fingerprints } = stores.content;
	const alive = checkedPages.filter(({ health }) => health === "alive");
	const report: ContentReport = { state: "finished", pages: new Map() };
	const stopper = new AbortController();
	const stop = (state: ContentReport["state"] = "stopped"): void => {
		if (!stopper.signal.aborted) report.state = state;
		stopper.abort(new Error("The check was stopped."));
	};
	const call = { signal: stopper.signal, rank: RANK.normal, attempts: 2, isImpatient: true };
	const comparer = new Comparer(engine, profile, call);
	const lane = new Lane(ports.clock, AT_ONCE[needsKnownSize(ports.http) ? "phone" : "computer"]);
	const copyOf = copyFinder(engine, profile);

	/** The comparison that began first has had all of the time. */
	let first: string | undefined;
	// Without a result, a page that outlasts the limit would lead every later comparison too.
	const giveUpOnFirst = (page: string, error: unknown): Comparison => {
		if (page !== first || report.state !== "stopped" || !isOutOfTime(signal)) throw error;
		return unknown("It could not be compared within the time limit.");
	};

	const settle = async ({ page, links }: CheckedPage): Promise<void> => {
		const url = links[0]?.url ?? page;
		const kept = keptVersionOf(engine, page, links, copyOf(url));
		const later = fingerprints.get(page);
		const accepted = kept && later?.accepted?.over === kept.id ? later : undefined;
		const known = accepted ?? (kept && fingerprints.get(kept.id));
		const skip = reasonToSkip(page);
		if (kept && skip === undefined) first ??= page;
		const comparison =
			kept && skip === undefined
				? await sitesOf(engine)
						.pageLane(page)
						.run(call, () => lane.run(call, () => comparer.compare(url, kept, known?.fingerprint)))
						.catch((error: unknown) => giveUpOnFirst(page, error))
				: unknown(skip ?? "It has no copy, and no snapshot that can be downloaded.");
		const content = stores.content.record(page, {
			...comparison,
			against: kept?.against ?? "",
			checkedAt: ports.clock.now(),
			keptTime: kept?.keptTime,
			acceptedAt: accepted?.accepted?.at,
		});
		const settled = report.pages.set(page, content).size;
		onProgress?.({ settled, total: alive.length });
		engine.changed();
		if (settled % SAVE_EVERY === 0) for (const each of [fingerprints, file]) await each.save();
	};

	await stores.holding(async (lost) => {
		await engine.copies.load();
		await fingerprints.load();
		const stopListening = onAnyAbort([engine.closing, lost, signal], () => stop());
		const faults: unknown[] = [];
		const fail = (error: unknown): void => {
			const isOffline = failedAs(error, "unreachable");
			if (!isOffline && !stopper.signal.aborted) faults.push(error);
			stop(isOffline ? "offline" : "stopped");
		};
		onProgress?.({ settled: 0, total: alive.length });
		const yieldIfDue = createYielder(ports.clock);
		const work: Promise<void>[] = [];
		// The oldest results go first, so that comparisons which end early come to every page in turn.
		const comparedAt = ({ page }: CheckedPage): number => file.get(page)?.checkedAt ?? 0;
		for (const page of alive.sort((a, b) => comparedAt(a) - comparedAt(b))) {
			await yieldIfDue();
			if (!stopper.signal.aborted) work.push(settle(page).catch(fail));
		}
		await Promise.all(work);
		stopListening();
		if (!lost.aborted) await fingerprints.flush();
		if (faults.length > 0) throw faults[0];
	});
	return report;
}
