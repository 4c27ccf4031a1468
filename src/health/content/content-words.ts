import { count } from "../../common/wording";
import type { PageContent } from "../../stores/page-contents";
import { listCounts } from "../overview-words";
import type { ContentReport } from "./check-content";

export function contentCounts({ pages }: ContentReport): Record<PageContent["state"], number> {
	const counts = { same: 0, changed: 0, replaced: 0, unknown: 0 };
	for (const { state } of pages.values()) counts[state]++;
	return counts;
}

const ENDINGS = {
	finished: "",
	offline: " You seem to be offline, so the rest was not compared.",
	stopped: " Stopped.",
};

export function describeContent(report: ContentReport): string {
	const { unknown, ...known } = contentCounts(report);
	const counts = listCounts({ ...known, "could not tell": unknown });
	const { size } = report.pages;
	const compared =
		size > 0 ? `Content of ${count(size, "page")}: ${counts}.` : "No page was compared.";
	return compared + ENDINGS[report.state];
}
