import type { Profile } from "../../profiles/profile";
import { excludedOf, type NotePass, unreadableOf } from "../../vault/each-note";
import type { Engine } from "../../vault/engine";
import type { ExcludedCount } from "../../vault/scope";
import { type CheckOptions, checkPages, type PagesResult } from "../check-pages";
import { type Overview, overviewOf } from "../overview";
import type { Survey } from "../survey";

/** All that one check of many notes has found. */
export interface CheckResult extends PagesResult, Pick<Survey, "skipped" | "notesRead"> {
	/** The links whose pages were reached. */
	overview: Overview;
	unreadable: ReturnType<typeof unreadableOf>;
	excluded: ExcludedCount[];
}

/** Visits the pages that a survey has found. `listed` tells of the notes that never reached the survey. */
export async function checkSurvey(
	engine: Engine,
	profile: Profile,
	{ listed, survey }: { listed: Omit<NotePass, "notesRead">; survey: Survey },
	options: CheckOptions,
): Promise<CheckResult> {
	const result = await checkPages(engine, profile, survey.links, options);
	const reached = result.report.pages.flatMap(({ links }) => links);
	return {
		...result,
		overview: overviewOf(engine, reached),
		skipped: survey.skipped,
		notesRead: survey.notesRead,
		unreadable: unreadableOf([listed, survey]),
		excluded: excludedOf([listed]),
	};
}
