import type { Plan, Task } from "../plan/plan";

/** `waiting` is a page that the run has not come to, and `skipped` one that it dropped. */
export type CopyStatus = "saved" | "existing" | "failed" | "waiting" | "skipped";

/** One page in the output of a copy run. */
export interface CopyRow {
	url: string;
	status: CopyStatus;
	/** Relative to the vault, and absent when there is no copy. */
	file?: string;
	reason?: string;
}

export function copyRowOf({ page: url, copy, state, links }: Task): CopyRow {
	if (state === "dropped") return { url, status: "skipped", reason: links[0]?.result?.reason };
	if (!copy || copy.status === "offline") return { url, status: "waiting", reason: copy?.reason };
	if (copy.status === "failed") return { url, status: "failed", reason: copy.error.message };
	const reason = copy.snapshot && `It was copied from the snapshot ${copy.snapshot.address}.`;
	return { url, status: copy.status, file: copy.copy.path, reason };
}

/** One row for each page that these plans copy. */
export function copyRowsOf(plans: Plan[]): CopyRow[] {
	const rows = new Map<string, CopyRow>();
	for (const task of plans.flatMap(({ tasks }) => tasks)) {
		const isCopied = task.copy !== undefined || task.copying === "only";
		if (isCopied && rows.get(task.page)?.file === undefined) rows.set(task.page, copyRowOf(task));
	}
	return [...rows.values()];
}

/** How many pages ended in each way. */
export function copyTallyOf(rows: CopyRow[]): Record<CopyStatus, number> {
	const tally = { saved: 0, existing: 0, failed: 0, waiting: 0, skipped: 0 };
	for (const { status } of rows) tally[status]++;
	return tally;
}
