import { groupBy } from "../common/group-by";
import { isOutOfTime, onAbort, OutOfTime } from "../common/time";
import type { Profile } from "../profiles/profile";
import type { PageContent } from "../stores/page-contents";
import type { Engine } from "../vault/engine";
import { type CheckedPage, type CheckReport, LinkCheck } from "./check";
import { checkContent, type ContentReport } from "./content/check-content";
import type { SurveyedLink } from "./survey";

export interface CheckOptions {
	/** Also compares each working page with what was kept of it. */
	content?: boolean;
	signal: AbortSignal;
	/** When the signal will abort with `OutOfTime`, if it has such a limit. */
	deadline?: number;
	/** Hears of each stage as it begins. The object's counts stay current. */
	onStage?: (activity: string, progress: { settled: number; total: number }) => void;
}

/** The pages that a check with a time limit did not come to. */
export interface PagesLeft {
	/** Not visited by this check. */
	unvisited: number;
	/** Not visited by any check, and so absent from the report. */
	unchecked: number;
	/** Working, and not compared by this check. Present when pages are compared. */
	uncompared?: number;
}

export interface PagesResult {
	/** How the work ended, including the comparisons. */
	state: CheckReport["state"];
	report: CheckReport;
	compared?: ContentReport;
	/** Present when the time ran out. The reports then also hold what earlier checks found. */
	left?: PagesLeft;
}

/** Runs a check that also runs out of time when half of the time until the deadline has passed. */
function runForHalfTheTime(
	{ ports: { clock } }: Engine,
	work: LinkCheck,
	signal: AbortSignal,
	deadline: number,
): Promise<CheckReport> {
	const half = new AbortController();
	const cleanUps = [
		clock.after(Math.max(0, deadline - clock.now()) / 2, () => half.abort(new OutOfTime())),
		onAbort(signal, () => half.abort(signal.reason)),
	];
	return work.run(half.signal).finally(() => cleanUps.forEach((cleanUp) => cleanUp()));
}

/**
 * Visits the links' pages, and then compares those that work. With a deadline, the comparisons get
 * their turn after half of the time, and the visits get back whatever they leave.
 */
export async function checkPages(
	engine: Engine,
	profile: Profile,
	links: SurveyedLink[],
	{ content, signal, deadline, onStage }: CheckOptions,
): Promise<PagesResult> {
	const { stores } = engine;
	const byPage = groupBy(links, ({ live = "" }) => live);
	byPage.delete("");
	const visited = new Set<string>();
	const compared = new Map<string, PageContent>();
	const knownPages = (): CheckedPage[] =>
		[...byPage].flatMap(([page, ofPage]) => {
			const health = stores.health.of(page);
			return health ? { ...health, page, links: ofPage } : [];
		});

	const visit = async (sharedDeadline?: number): Promise<CheckReport["state"]> => {
		const rest = links.filter(({ live = "" }) => !visited.has(live));
		const work = new LinkCheck(engine, rest, profile);
		onStage?.("Checking", work);
		const { state, pages } = await (sharedDeadline === undefined
			? work.run(signal)
			: runForHalfTheTime(engine, work, signal, sharedDeadline));
		for (const { page } of pages) visited.add(page);
		return state;
	};
	const compare = async (): Promise<CheckReport["state"]> => {
		const rest = knownPages().filter(({ page }) => !compared.has(page));
		const { state, pages } = await checkContent(engine, profile, rest, {
			signal,
			onProgress: (progress) => onStage?.("Comparing", progress),
		});
		for (const [page, result] of pages) compared.set(page, result);
		return state;
	};

	let state = await visit(content ? deadline : undefined);
	if (content && deadline !== undefined && state === "stopped" && !signal.aborted) {
		state = await compare();
		if (state === "finished") state = await visit();
	}
	const visitsState = visited.size === byPage.size ? "finished" : state;
	if (content && state === "finished") state = await compare();

	const isTimeUp = state === "stopped" && isOutOfTime(signal);
	const pages = knownPages().filter(({ page }) => isTimeUp || visited.has(page));
	const alive = pages.filter(({ health }) => health === "alive");
	const contents = alive.flatMap(({ page }): [string, PageContent][] => {
		const result = compared.get(page) ?? (isTimeUp ? stores.content.ofLink(page) : undefined);
		return result ? [[page, result]] : [];
	});
	const left = {
		unvisited: byPage.size - visited.size,
		unchecked: byPage.size - pages.length,
		...(content && { uncompared: alive.filter(({ page }) => !compared.has(page)).length }),
	};
	return {
		state,
		report: { state: visitsState, pages },
		...(content && { compared: { state, pages: new Map(contents) } }),
		...(isTimeUp && { left }),
	};
}
