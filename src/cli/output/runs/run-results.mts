import type { PlannedLink } from "../../../archiving/plan/plan";
import { type CopyRow, copyRowOf, type CopyStatus } from "../../../archiving/report/copy-rows";
import { type LinkRow, linkRowOf, targetOf } from "../../../archiving/report/link-rows";
import type { PathOf } from "../reporter.mts";
import type { Level, Result } from "../result.mts";

type Judgement = Pick<Result, "level" | "title">;

const BY_STATUS: Partial<Record<string, Judgement>> = {
	failed: { level: "error", title: "Link could not be archived" },
	lost: { level: "error", title: "Dead link without a snapshot" },
	gone: { level: "warning", title: "Link was left out" },
	skip: { level: "info" },
};

const SUCCESS: Judgement = { level: "success" };

/** A success has a reason only when it got less than was asked, such as an older snapshot. */
const FALLS_SHORT: Judgement = { level: "warning", title: "Link is protected, but not as asked" };

const COPY_LEVELS: Record<CopyStatus, Level> = {
	saved: "success",
	existing: "success",
	failed: "error",
	waiting: "info",
	skipped: "info",
};

export function linkResult(row: LinkRow, pathOf: PathOf): Result {
	const { note, line, status, url, copy, reason } = row;
	const { level, title } = BY_STATUS[status] ?? (reason === undefined ? SUCCESS : FALLS_SHORT);
	const target = targetOf(copy === undefined ? row : { ...row, copy: pathOf(copy) });
	return { level, title, note, line, status, url, target, reason };
}

/** What became of a page's copy, told at one of the links to the page. */
export function copyResult(
	{ url, status, file, reason }: CopyRow,
	{ note, line }: PlannedLink,
	pathOf: PathOf,
): Result {
	return {
		level: COPY_LEVELS[status],
		title: "Page could not be copied",
		note: note.target.note,
		line,
		status,
		url,
		target: file === undefined ? undefined : `-> ${pathOf(file)}`,
		reason,
	};
}

/**
 * Gives the function from a link that a run has settled to its results. A copy belongs to a page,
 * so it is named once, however many links lead there. A failure is told at each link.
 */
export function runResults(pathOf: PathOf): (link: PlannedLink) => Result[] {
	const named = new Set<string>();
	const newCopy = (link: PlannedLink): Result[] => {
		const { task } = link;
		if (!task.copy || named.has(task.page)) return [];
		if (task.copy.status !== "failed") named.add(task.page);
		return [copyResult(copyRowOf(task), link, pathOf)];
	};
	return (link) => {
		if (link.task.copying === "only") return newCopy(link);
		const row = linkRowOf(link, true);
		// The link's own result names a copy that stands in for the snapshot, and one that failed.
		const copies = row.snapshot && row.copy !== undefined ? newCopy(link) : [];
		return [
			linkResult(row, pathOf),
			...copies.map((copy) => ({ ...copy, status: `copy ${copy.status}` })),
		];
	};
}
