import { samePage } from "../../pages/same-page";
import { describeSkip } from "../../profiles/skip";
import { type SnapshotJson, snapshotJson } from "../../providers/snapshot-json";
import type { Plan, PlannedLink, PlannedNote, Status } from "../plan/plan";
import { copyPathOf } from "../write/copy-results";

/** One link in the output. `status` is what will happen to it, or what has. */
export interface LinkRow {
	note: string;
	line: number;
	url: string;
	status: Status | PlannedLink["action"] | "waiting" | "skip";
	page?: string;
	providers?: string[];
	snapshot?: SnapshotJson;
	/** The path of the copy that the run has saved or found. */
	copy?: string;
	/** The id of the reason for skipping. */
	skip?: string;
	reason?: string;
}

export function linkRowOf(
	{ note, line, url, task, result, action }: PlannedLink,
	hasRun: boolean,
): LinkRow {
	const status = result?.status ?? (hasRun ? "waiting" : action);
	const snapshot =
		result?.snapshot && result.status !== "failed" ? snapshotJson(result.snapshot) : undefined;
	return {
		note: note.target.note,
		line,
		url,
		status,
		page: task.page,
		providers: task.chain,
		snapshot,
		copy: copyPathOf(task),
		reason: result?.reason,
	};
}

export function rowsIn(
	{ target: { note }, links, skipped }: PlannedNote,
	hasRun: boolean,
): LinkRow[] {
	const rows = links.map((link) => linkRowOf(link, hasRun));
	if (skipped.length === 0) return rows;
	const skips = skipped.map(({ line, url, ...skip }) => ({
		note,
		line,
		url,
		status: "skip" as const,
		skip: skip.reason,
		reason: describeSkip(skip),
	}));
	return [...rows, ...skips].sort((a, b) => a.line - b.line);
}

export function linkRowsOf(plans: Plan[], hasRun: boolean): LinkRow[] {
	return plans.flatMap(({ notes }) => notes.flatMap((note) => rowsIn(note, hasRun)));
}

/** `-> snapshot or copy`, else `as page` when the rules have changed the address. */
export function targetOf({ url, status, page = url, snapshot, copy }: LinkRow): string | undefined {
	const protection = snapshot?.snapshot ?? copy;
	if (protection) return `-> ${protection}`;
	return page !== url && status !== "failed" && !samePage(page, url) ? `as ${page}` : undefined;
}

export function lineOf(row: LinkRow): string {
	const { note, line, url, status, reason } = row;
	const link = [url, targetOf(row)].filter(Boolean).join(" ");
	return `${note}:${line}  ${status}  ${link}${reason === undefined ? "" : `  (${reason})`}`;
}
