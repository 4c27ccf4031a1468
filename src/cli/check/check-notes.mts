import { type CheckReport, LinkCheck } from "../../health/check";
import { checkContent, type ContentReport } from "../../health/content/check-content";
import { type Overview, overviewOf } from "../../health/overview";
import { type Survey, surveyNotes } from "../../health/survey";
import { unreadableOf } from "../../vault/each-note";
import type { ExcludedCount } from "../../vault/scope";
import { interruptibly } from "../interruption.mts";
import { sayOmitted } from "../output/link-report.mts";
import { showProgress } from "../output/progress-display.mts";
import type { Terminal } from "../output/terminal.mts";
import type { VaultSession } from "../session.mts";

/** All that one `check` has found. */
export interface CheckResult extends Pick<Survey, "skipped" | "notesRead"> {
	/** How the work ended, including the comparisons of `--content`. */
	state: CheckReport["state"];
	report: CheckReport;
	/** Present with `--content`. */
	compared?: ContentReport;
	/** The links whose pages were reached. */
	overview: Overview;
	unreadable: ReturnType<typeof unreadableOf>;
	excluded: ExcludedCount[];
}

/** Visits the pages that the session's notes link to, while it shows the progress. */
export async function checkNotes(
	session: VaultSession,
	{ content }: { content?: boolean },
	terminal: Terminal,
): Promise<CheckResult> {
	const { engine } = session;
	const listed = await session.notesInScope();
	const profile = session.profile();
	const survey = await surveyNotes(engine, profile, listed.notes);
	sayOmitted(terminal, [listed, survey]);

	const work = new LinkCheck(engine, survey.links, profile);
	let comparing: { settled: number; total: number } | undefined;
	const hideProgress = showProgress(terminal, engine.ports.clock, () => ({
		settled: (comparing ?? work).settled,
		total: (comparing ?? work).total,
		unit: "page",
		activity: comparing ? "Comparing" : "Checking",
	}));
	const { report, compared } = await interruptibly(terminal, async (signal) => {
		signal.addEventListener("abort", () => work.stop());
		const report = await work.run();
		if (!content) return { report, compared: undefined };
		const pages = report.state === "finished" ? report.pages : [];
		const compared = await checkContent(engine, profile, pages, {
			signal,
			onProgress: (progress) => (comparing = progress),
		});
		return { report, compared };
	}).finally(hideProgress);

	const reached = report.pages.flatMap(({ links }) => links);
	return {
		state: compared && report.state === "finished" ? compared.state : report.state,
		report,
		compared,
		overview: overviewOf(engine, reached),
		skipped: survey.skipped,
		notesRead: survey.notesRead,
		unreadable: unreadableOf([listed, survey]),
		excluded: listed.excluded,
	};
}
