import type { PlannedLink, SkippedLink, TaskState } from "../../../archiving/plan/plan";
import { type Figure, figureOf } from "../../../archiving/report/figures";
import type { Run } from "../../../archiving/run/run";
import { copyPathOf } from "../../../archiving/write/copy-results";
import { isLost } from "../../../archiving/write/results";
import { isoDay } from "../../../common/wording";
import { describeSkip } from "../../../profiles/skip";
import { openCopyOf } from "../../commands/links/copies";
import type { Context } from "../../context";
import { jumpTo } from "../jump";
import { type Row, type Rows, rowsOf, type Tone } from "../rows";

export const LISTS = {
	all: "All links of the run",
	open: "Still to do",
	capturing: "Being captured",
	protected: "Protected",
	unprotected: "Not protected",
	leftOut: "Left out",
} satisfies Record<Figure, string> & Record<string, string>;
export type ListId = keyof typeof LISTS;

type Badge = [badge: string, tone: Tone];

const STATES: Record<TaskState, Badge> = {
	waiting: ["Waiting", "neutral"],
	looking: ["Looking up", "neutral"],
	queued: ["Queued", "neutral"],
	capturing: ["Capturing", "busy"],
	done: ["Archived", "good"],
	failed: ["Failed", "bad"],
	dropped: ["Left out", "warning"],
};

const COPYING: Badge = ["Copying", "busy"];
const NOT_COPIED: Badge = ["Not copied", "bad"];
const COPIED: Badge = ["Copied", "good"];

function badgeOf(run: Run, link: PlannedLink): Badge {
	const { task, result } = link;
	if (copyPathOf(task) && (task.copying === "only" || (result && !result.snapshot))) return COPIED;
	const isAtWork = task.state === "looking" || task.state === "capturing";
	if (task.copying === "only" && task.copy?.status === "failed") return NOT_COPIED;
	if (task.copying === "only" && isAtWork && !run.isOver) return COPYING;
	if (!link.result && !run.isOver) return STATES[link.task.state];
	const figure = figureOf(link);
	if (figure !== "unprotected") return figure === "protected" ? STATES.done : STATES.dropped;
	if (!link.result) return ["Not done", "neutral"];
	return isLost(link.task) ? ["Lost", "bad"] : STATES.failed;
}

function isOpen({ task }: PlannedLink): boolean {
	return !task.outcome && task.state !== "dropped";
}

function plannedRow(context: Context, run: Run, link: PlannedLink): Row {
	const { task, result, url, line } = link;
	const { note } = link.note.target;
	const [badge, tone] = badgeOf(run, link);
	const snapshot = result?.status === "failed" ? undefined : result?.snapshot;
	const taken =
		snapshot && `${isoDay(snapshot.time)}, ${context.engine.providers.nameOf(snapshot.provider)}.`;
	const copy = copyPathOf(task);
	const saved = copy && `Saved as ${copy}.`;
	const actions: Row["actions"] = [];
	if (copy)
		actions.push({
			icon: "file-text",
			label: "Open saved copy",
			run: () => openCopyOf(context, link),
		});
	if (!run.isOver && isOpen(link))
		actions.push({ icon: "skip-forward", label: "Skip this page", run: () => run.drop(task) });
	const detail = [taken, saved, result?.reason ?? task.detail].filter(Boolean).join(" ");
	return {
		title: url,
		badge,
		tone,
		detail: detail ? `${detail.replace(/\.$/, "")} · ${note}` : note,
		open: () => jumpTo(context, link.note.target.note, url, line),
		actions,
	};
}

function skippedRow(context: Context, note: string, link: SkippedLink): Row {
	const [badge, tone]: Badge =
		figureOf(link) === "protected" ? STATES.done : ["Left out", "neutral"];
	return {
		title: link.url,
		badge,
		tone,
		detail: `${describeSkip(link)} · ${note}`,
		open: () => jumpTo(context, note, link.url, link.line),
		actions: [],
	};
}

function unreadableRow(context: Context, note: string, reason: string): Row {
	const open = (): Promise<void> => jumpTo(context, note);
	return {
		title: note,
		badge: "Note not read",
		tone: "warning",
		detail: reason,
		open,
		actions: [],
	};
}

function isListed(link: PlannedLink, list: ListId): boolean {
	if (list === "open") return isOpen(link);
	if (list === "capturing") return link.task.state === "capturing";
	return list === "all" || figureOf(link) === list;
}

/** One row for each link, so that a list is as long as its figure says. */
export function runRows(context: Context, runs: Run[], list: ListId): Rows {
	const rows: (() => Row)[] = [];
	for (const run of runs) {
		if (list === "leftOut")
			for (const { note, reason } of run.plan.unreadable)
				rows.push(() => unreadableRow(context, note, reason));
		for (const { target, links, skipped } of run.plan.notes) {
			for (const link of links)
				if (isListed(link, list)) rows.push(() => plannedRow(context, run, link));
			for (const link of skipped)
				if (figureOf(link) === list) rows.push(() => skippedRow(context, target.note, link));
		}
	}
	return rowsOf(rows, (row) => row());
}
