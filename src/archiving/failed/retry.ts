import { groupBy } from "../../common/group-by";
import type { RunSpec } from "../../profiles/run-spec";
import { describeSkip } from "../../profiles/skip";
import { type Failure, isCopyFailure, wasTried } from "../../stores/failed-log";
import type { Engine } from "../../vault/engine";
import { copyOptions } from "../plan/copy-options";
import type { Plan, PlannedNote } from "../plan/plan";
import { planInScope } from "../plan/plan-in-scope";
import { openLoggedNote } from "./logged-note";

/** A row of a log that the run will not work on, and why. */
export interface Unusable {
	failure: Failure;
	reason: string;
}

export interface Retry {
	plan: Plan;
	unusable: Unusable[];
	/** Whether a row's link has its archive link, or its copy if that had failed. Ask once the run has ended. */
	isResolved: (failure: Failure) => boolean;
	/** Whether a row's link was tried, and failed again. Ask once the run has ended. */
	hasFailedAgain: (failure: Failure) => boolean;
}

/**
 * Turns failures into an ordinary plan over the links that they name. Only a link that is really in
 * its note is sent, after the same rules as any other, so a log cannot publish anything by itself.
 */
export async function planRetry(
	engine: Engine,
	spec: RunSpec,
	failures: Failure[],
): Promise<Retry> {
	const unusable: Unusable[] = [];
	const found = new Map<Failure, { note: string; urls: string[] }>();
	for (const [written, rows] of groupBy(failures, ({ note }) => note)) {
		const logged = await openLoggedNote(engine, written);
		for (const failure of rows) {
			const urls = typeof logged === "string" ? [] : logged.urlsFor(failure.url);
			if (typeof logged === "string") unusable.push({ failure, reason: logged });
			else if (urls.length === 0)
				unusable.push({ failure, reason: "the link is no longer in the note" });
			else found.set(failure, { note: logged.note, urls });
		}
	}
	const isCopyRun = failures.length > 0 && failures.every(isCopyFailure);
	const targets = [...groupBy(found, ([, { note }]) => note)].map(([note, rows]) => {
		const urlsOf = (toCopy: boolean): string[] =>
			rows.flatMap(([failure, { urls }]) => (isCopyFailure(failure) === toCopy ? urls : []));
		const copyUrls = urlsOf(true);
		if (isCopyRun) return { note, urls: copyUrls };
		return { note, urls: urlsOf(false), ...(copyUrls.length > 0 && { copyUrls }) };
	});

	const job = isCopyRun ? copyOptions() : {};
	const plan = await planInScope(engine, { ...spec, ...job, keepsLinks: true }, targets);
	const planned = new Map(plan.notes.map((note) => [note.target.note, byUrl(note)]));
	const entriesOf = (failure: Failure): RowEntries => {
		const { note = "", urls = [] } = found.get(failure) ?? {};
		const { links, skipped } = planned.get(note) ?? {};
		const all = urls.flatMap((url) => links?.get(url) ?? []);
		return {
			links: all.filter(({ action }) => (action === "copy") === isCopyFailure(failure)),
			hasSnapshot: !isCopyFailure(failure) && all.some(({ hasSnapshot }) => hasSnapshot),
			skipped: urls.flatMap((url) => skipped?.get(url) ?? []),
		};
	};
	const isArchived = ({ skipped, hasSnapshot }: RowEntries): boolean =>
		hasSnapshot || skipped.some(({ reason }) => reason === "already-archived");
	for (const failure of found.keys()) {
		const entries = entriesOf(failure);
		const [skip] = entries.skipped;
		if (skip && entries.links.length === 0 && !isArchived(entries))
			unusable.push({ failure, reason: describeSkip(skip) });
	}
	const isResolved = (failure: Failure): boolean => {
		const entries = entriesOf(failure);
		return entries.links.length > 0
			? entries.links.every(({ result }) => result && SUCCESSES.has(result.status))
			: isArchived(entries);
	};
	const hasFailedAgain = (failure: Failure): boolean =>
		entriesOf(failure).links.some(
			({ result, task }) =>
				result?.status === "failed" &&
				!task.outcome?.misses.some(({ error }) => !wasTried(error.kind)),
		);
	return { plan, unusable, isResolved, hasFailedAgain };
}

type Entries = Pick<PlannedNote, "links" | "skipped">;
/** `hasSnapshot` is for a link that is archived by now, and is planned only for its copy. */
type RowEntries = Entries & { hasSnapshot: boolean };

const SUCCESSES = new Set(["inserted", "replaced", "recorded", "unchanged"]);

function byUrl({ links, skipped }: PlannedNote): { [K in keyof Entries]: Map<string, Entries[K]> } {
	return { links: groupBy(links, ({ url }) => url), skipped: groupBy(skipped, ({ url }) => url) };
}

/**
 * Takes a retry's successes off the failed log. Returns the entries that may be cleared: they were
 * tried and failed again, and either a file holds them or another try cannot help.
 */
export function settleRetry(
	{ stores }: Engine,
	retry: Retry,
	failures: Failure[],
	{ fromFile }: { fromFile: boolean },
): Promise<Failure[]> {
	return stores.holding(() =>
		failures.flatMap((failure) => {
			if (retry.isResolved(failure)) stores.failed.remove(failure);
			const left = stores.failed.find(failure);
			return left && retry.hasFailedAgain(failure) && (fromFile || !left.retryCanHelp) ? left : [];
		}),
	);
}
