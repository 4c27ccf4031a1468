import { checkPages, type PagesResult } from "../../health/check-pages";
import { type Overview, overviewOf } from "../../health/overview";
import { type Survey, surveyNotes } from "../../health/survey";
import { unreadableOf } from "../../vault/each-note";
import type { ExcludedCount } from "../../vault/scope";
import { interruptibly } from "../interruption.mts";
import { showProgress } from "../output/progress-display.mts";
import type { Level } from "../output/result.mts";
import type { VaultSession } from "../session.mts";
import { deadlineOf, type TimeFlags } from "../time-limit.mts";

/** All that one `check` has found. */
export interface CheckResult extends PagesResult, Pick<Survey, "skipped" | "notesRead"> {
	/** The links whose pages were reached. */
	overview: Overview;
	unreadable: ReturnType<typeof unreadableOf>;
	excluded: ExcludedCount[];
}

/** Visits the pages that the session's notes link to, while it shows the progress. */
export async function checkNotes(
	session: VaultSession,
	flags: TimeFlags & { content?: boolean },
	unreadableLevel: Level,
): Promise<CheckResult> {
	const { engine, reporter } = session;
	const { terminal } = reporter;
	const listed = await session.notesInScope();
	const profile = session.profile();
	const survey = await surveyNotes(engine, profile, listed.notes);
	reporter.sayOmitted([listed, survey], unreadableLevel);

	let stage = { activity: "Checking", progress: { settled: 0, total: 0 } };
	const hideProgress = showProgress(terminal, engine.ports.clock, () => ({
		settled: stage.progress.settled,
		total: stage.progress.total,
		unit: "page",
		activity: stage.activity,
	}));
	const deadline = deadlineOf(flags);
	const result = await interruptibly(
		terminal,
		(signal) =>
			checkPages(engine, profile, survey.links, {
				content: flags.content,
				signal,
				deadline,
				onStage: (activity, progress) => (stage = { activity, progress }),
			}),
		deadline,
	).finally(hideProgress);

	const reached = result.report.pages.flatMap(({ links }) => links);
	return {
		...result,
		overview: overviewOf(engine, reached),
		skipped: survey.skipped,
		notesRead: survey.notesRead,
		unreadable: unreadableOf([listed, survey]),
		excluded: listed.excluded,
	};
}
