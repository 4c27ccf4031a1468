import type { Health } from "../../stores/link-health";
import type { PageContent } from "../../stores/page-contents";
import { type CheckedPage, healthCounts } from "../check";
import type { ContentReport } from "../content/check-content";
import { contentCounts } from "../content/content-words";
import type { CheckResult } from "./check-survey";

type ContentJson = Pick<PageContent, "state" | "kept" | "reason"> & { against?: string };

interface PageJson extends Pick<CheckedPage, "health" | "reason"> {
	url: string;
	notes: string[];
	archived: boolean;
	checkedAt: string;
	suspectSince?: string;
	history: { time: string; health: Health; reason: string }[];
	content?: ContentJson;
}

interface CheckJson extends Pick<CheckResult, "state" | "skipped" | "unreadable" | "excluded"> {
	outOfTime?: CheckResult["left"];
	summary: Record<Health, number>;
	content?: Record<PageContent["state"], number>;
	links: PageJson[];
}

const iso = (time: number): string => new Date(time).toISOString();

/** A page that was not compared, such as a broken one, is unknown. */
function contentAsJson({
	state = "unknown",
	kept,
	against,
	reason,
}: Partial<PageContent>): ContentJson {
	return { state, kept, against: against === "" ? undefined : against, reason };
}

function rowOf(checked: CheckedPage, compared?: ContentReport): PageJson {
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

/** What `check --json` prints and the library's `checkFolder` gives. */
export function checkJson(result: CheckResult): CheckJson {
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
