import { type CheckResult, checkSurvey } from "../../health/result/check-survey";
import { surveyNotes } from "../../health/survey";
import { interruptibly } from "../interruption.mts";
import { showProgress } from "../output/progress-display.mts";
import type { Level } from "../output/result.mts";
import type { VaultSession } from "../session.mts";
import { deadlineOf, type TimeFlags } from "../time-limit.mts";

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
	return interruptibly(
		terminal,
		(signal) =>
			checkSurvey(
				engine,
				profile,
				{ listed, survey },
				{
					content: flags.content,
					signal,
					deadline,
					onStage: (activity, progress) => (stage = { activity, progress }),
				},
			),
		deadline,
	).finally(hideProgress);
}
