import { count, figure } from "../../common/wording";
import { describeSkip, type SkipReason } from "../../profiles/skip";
import type { Plan, PlannedLink, PlannedNote, Status } from "../plan/plan";
import type { Run } from "../run/run";
import { copyPathOf } from "../write/copy-results";
import { copyRowsOf, copyTallyOf } from "./copy-rows";
import { describeFigures, figureOf, figuresOf } from "./figures";

/** How many links ended in each way. `waiting` are those of a run that has not finished. */
export type Tally = Record<Status | "waiting" | "skipped", number>;

export interface SkipCount {
	reason: SkipReason;
	text: string;
	links: number;
}

export function tallyOf(plans: Plan[]): Tally {
	const tally = {
		inserted: 0,
		replaced: 0,
		recorded: 0,
		unchanged: 0,
		gone: 0,
		failed: 0,
		lost: 0,
		dropped: 0,
		waiting: 0,
		skipped: 0,
	};
	for (const { links, skipped } of plans.flatMap(({ notes }) => notes)) {
		tally.skipped += skipped.length;
		for (const { result } of links) tally[result?.status ?? "waiting"]++;
	}
	return tally;
}

/** Adds up planned notes. */
export class LinkCounter {
	/** Those with a link to work on. */
	notes = 0;
	links = 0;
	private readonly skips = new Map<SkipReason, number>();

	constructor(plans: Plan[] = []) {
		for (const { notes } of plans) for (const note of notes) this.add(note);
	}

	add({ links, skipped }: PlannedNote): void {
		if (links.length > 0) this.notes++;
		this.links += links.length;
		for (const { reason } of skipped) this.skips.set(reason, (this.skips.get(reason) ?? 0) + 1);
	}

	/** Most frequent first. */
	get skipped(): SkipCount[] {
		return [...this.skips]
			.map(([reason, links]) => ({ reason, text: describeSkip({ reason }), links }))
			.sort((a, b) => b.links - a.links);
	}
}

/** `5,210 links protected, 972 not protected, 31 left out.` */
export function describeResults(plans: Plan[]): string {
	const figures = describeFigures(figuresOf(plans));
	const sentences = figures === "" ? [] : [`${figures}${soleReasonLeftOut(plans)}.`];
	const links = plans.flatMap(({ notes }) => notes.flatMap((note) => note.links));
	const { job, rescue } = plans.at(-1)?.spec ?? {};
	if (links.length === 0)
		sentences.unshift(`No links to ${job ?? (rescue ? "rescue" : "archive")}.`);
	const keepsOlder = (link: PlannedLink): boolean =>
		link.action !== "copy" &&
		figureOf(link) === "protected" &&
		(link.result?.status === "failed" || link.task.outcome?.found?.origin === "fallback");
	if (links.some(keepsOlder))
		sentences.push("Where no new capture was made, the link has an older snapshot.");
	return [...sentences, ...describeCopies(plans, links)].join(" ");
}

function describeCopies(plans: Plan[], links: PlannedLink[]): string[] {
	const { saved, failed } = copyTallyOf(copyRowsOf(plans));
	const copyOnly = links.filter(
		({ action, task }) =>
			action !== "replace" && task.outcome && !task.outcome.found && copyPathOf(task),
	).length;
	return [
		saved > 0 && `${count(saved, "copy", "copies")} saved.`,
		failed > 0 && `${count(failed, "page")} could not be copied.`,
		copyOnly > 0 && `${count(copyOnly, "link has", "links have")} a copy but no snapshot.`,
	].filter((sentence) => sentence !== false);
}

/** ` (private)`, when all the links that were left out share one reason. */
function soleReasonLeftOut(plans: Plan[]): string {
	const reasons = new Set<SkipReason | undefined>();
	for (const { links, skipped } of plans.flatMap(({ notes }) => notes))
		for (const link of [...links, ...skipped])
			if (figureOf(link) === "leftOut") reasons.add("task" in link ? undefined : link.reason);
	const [reason] = reasons;
	return reason && reasons.size === 1 ? ` (${describeSkip({ reason })})` : "";
}

/** Stopping a run that was only refreshing snapshots leaves nothing undone. */
export function wasCutShort({ state, plan }: Run): boolean {
	return state === "cancelled" && tallyOf([plan]).waiting > 0;
}

export function describeSkips(skips: SkipCount[]): string {
	return skips.map(({ links, text }) => `${figure(links)} ${text}`).join(", ");
}
