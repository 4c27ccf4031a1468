import { samePage } from "../notes/same-page";
import { describeSkip } from "../profiles/skip";
import type { NotePass } from "../runs/each-note";
import type { Plan, PlannedLink, PlannedNote } from "../runs/plan";
import { tallyOf } from "../runs/summary";
import { type SnapshotJson, snapshotJson } from "../runs/urls/snapshot-json";
import { EXIT, exitCodeFor } from "./exit";
import type { Terminal } from "./terminal";

/** One link in the output. `status` is what will happen to it, or what has. */
export interface LinkRow {
	note: string;
	line: number;
	url: string;
	status: string;
	page?: string;
	providers?: string[];
	snapshot?: SnapshotJson;
	/** The id of the reason for skipping. */
	skip?: string;
	reason?: string;
}

export function rowOf(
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
		reason: result?.reason,
	};
}

export function rowsIn(
	{ target: { note }, links, skipped }: PlannedNote,
	hasRun: boolean,
): LinkRow[] {
	const rows = links.map((link) => rowOf(link, hasRun));
	if (skipped.length === 0) return rows;
	const skips = skipped.map(({ line, url, ...skip }) => ({
		note,
		line,
		url,
		status: "skip",
		skip: skip.reason,
		reason: describeSkip(skip),
	}));
	return [...rows, ...skips].sort((a, b) => a.line - b.line);
}

export function rowsOf(plans: Plan[], hasRun: boolean): LinkRow[] {
	return plans.flatMap(({ notes }) => notes.flatMap((note) => rowsIn(note, hasRun)));
}

export function lineOf({ note, line, url, status, page = url, snapshot, reason }: LinkRow): string {
	const isRewritten = page !== url && status !== "failed" && !samePage(page, url);
	const target = snapshot ? ` -> ${snapshot.snapshot}` : isRewritten ? ` as ${page}` : "";
	return `${note}:${line}  ${status}  ${url}${target}${reason === undefined ? "" : `  (${reason})`}`;
}

export function unreadableOf(
	passes: Pick<NotePass, "unreadable">[],
): { note: string; reason: string }[] {
	return passes.flatMap(({ unreadable }) =>
		unreadable.filter(({ missing }) => !missing).map(({ note, reason }) => ({ note, reason })),
	);
}

export function sayUnreadable(terminal: Terminal, passes: Pick<NotePass, "unreadable">[]): void {
	for (const { note, reason } of unreadableOf(passes)) terminal.say(`Skipped ${note}: ${reason}.`);
}

export function exitCodeOf(plans: Plan[]): number {
	const { inserted, replaced, recorded, unchanged, failed, lost } = tallyOf(plans);
	return failed + lost > 0
		? exitCodeFor(inserted + replaced + recorded + unchanged, failed + lost)
		: exitCodeOfReading(plans);
}

/** A skipped note counts as a failure, and as unreadable input when no other could be read. */
export function exitCodeOfReading(passes: NotePass[]): number {
	if (unreadableOf(passes).length === 0) return EXIT.done;
	return passes.some(({ notesRead }) => notesRead > 0) ? EXIT.someFailed : EXIT.usage;
}
