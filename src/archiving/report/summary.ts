import { count, figure } from "../../common/wording";
import { describeSkip, type SkipReason } from "../../profiles/skip";
import { excludedOf } from "../../vault/each-note";
import { leftOutSentences } from "../../vault/scope";
import type { Plan, PlannedNote, Status } from "../plan/plan";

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

const PHRASES: [keyof Tally, (links: number) => string][] = [
	["inserted", (links) => `${count(links, "archive link")} added`],
	["replaced", (links) => `${count(links, "archive link")} replaced`],
	["recorded", (links) => `${count(links, "link")} archived without an edit`],
	["unchanged", (links) => `${count(links, "link")} up to date`],
	["gone", (links) => `${count(links, "link")} removed or moved meanwhile`],
	["failed", (links) => `${count(links, "link")} failed`],
	["lost", (links) => `${count(links, "link")} lost, with no copy at any provider in the chain`],
	["dropped", (links) => `${count(links, "link")} left out by you`],
	["waiting", (links) => `${count(links, "link")} not done`],
];

/** `3 archive links added, 1 link failed. Skipped: 2 already archived, 1 private.` */
export function describeResults(plans: Plan[]): string {
	const tally = tallyOf(plans);
	const done = PHRASES.flatMap(([key, phrase]) => (tally[key] > 0 ? phrase(tally[key]) : []));
	const nothing = plans.at(-1)?.spec.rescue ? "No links to rescue." : "No links to archive.";
	const sentences = [done.length > 0 ? `${done.join(", ")}.` : nothing];
	const older = plans.flatMap(({ tasks }) =>
		tasks.filter(({ state, outcome }) => state === "done" && outcome?.found?.origin === "fallback"),
	);
	if (older.length > 0)
		sentences.push(
			`${count(older.length, "page")} could not be captured and got an older snapshot.`,
		);
	if (tally.skipped > 0)
		sentences.push(`Skipped: ${describeSkips(new LinkCounter(plans).skipped)}.`);
	return [...sentences, ...leftOutSentences(excludedOf(plans))].join(" ");
}

export function describeSkips(skips: SkipCount[]): string {
	return skips.map(({ links, text }) => `${figure(links)} ${text}`).join(", ");
}
