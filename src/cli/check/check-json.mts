import { type CheckedPage, healthCounts } from "../../health/check";
import type { ContentReport } from "../../health/content/check-content";
import { contentCounts } from "../../health/content/content-words";
import type { PageContent } from "../../stores/page-contents";
import type { CheckResult } from "./check-notes.mts";

const iso = (time: number): string => new Date(time).toISOString();

/** A page that was not compared, such as a broken one, is unknown. */
function contentAsJson({ state = "unknown", kept, against, reason }: Partial<PageContent>): object {
	return { state, kept, against: against === "" ? undefined : against, reason };
}

function rowOf(checked: CheckedPage, compared?: ContentReport): object {
	const { page, health, reason, links, checkedAt, diedAt, history } = checked;
	return {
		url: page,
		health,
		reason,
		notes: [...new Set(links.map(({ note }) => note))],
		archived: links.every(({ archiveLink }) => archiveLink !== undefined),
		checkedAt: iso(checkedAt),
		suspectSince: diedAt === undefined ? undefined : iso(diedAt),
		history: history.map(({ time, verdict, reason: why }) => ({
			time: iso(time),
			health: verdict,
			reason: why,
		})),
		content: compared && contentAsJson(compared.pages.get(page) ?? {}),
	};
}

/** What `check --json` prints. */
export function checkJson(result: CheckResult): object {
	const { state, left, report, compared, skipped, unreadable, excluded } = result;
	return {
		state,
		outOfTime: left,
		summary: healthCounts(report),
		content: compared && contentCounts(compared),
		links: report.pages.map((page) => rowOf(page, compared)),
		skipped,
		unreadable,
		excluded,
	};
}
