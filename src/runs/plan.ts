import { findLinks } from "../notes/find-links";
import { lineCounter } from "../notes/line-numbers";
import type { ChainMember } from "../profiles/chains";
import { type Action, type Knowledge, LinkRules, type Wanted } from "../profiles/link-rules";
import type { Skip } from "../profiles/skip";
import type { Snapshot } from "../providers/provider";
import type { Activity } from "../providers/errand";
import type { Outcome, Wish } from "../providers/wish";
import type { Order, Target } from "../stores/unfinished-runs";
import { eachNote, type NotePass } from "./each-note";
import type { Engine } from "./engine";
import { knowledgeFor } from "./knowledge";
import { noteDate } from "./note-date";
import { wishOf } from "./order";
import { withinTarget } from "./targets";

/**
 * `unchanged`: it has this snapshot already. `gone`: the link or its note went away meanwhile.
 * `lost`: its page has died, and no provider has a copy.
 */
export type Status =
	"inserted" | "replaced" | "recorded" | "unchanged" | "gone" | "failed" | "lost" | "dropped";

export interface LinkResult {
	status: Status;
	snapshot?: Snapshot;
	reason?: string;
}

export interface PlannedLink {
	note: PlannedNote;
	url: string;
	line: number;
	action: Action;
	task: Task;
	/** Set by the run. */
	result?: LinkResult;
}

export interface SkippedLink extends Skip {
	url: string;
	line: number;
}

export interface PlannedNote {
	/** Its `note` follows renames. */
	target: Target;
	links: PlannedLink[];
	skipped: SkippedLink[];
}

export type TaskState = Activity | "waiting" | "done" | "failed" | "dropped";

/** One snapshot to get, for all the links that share it. The run keeps the last three current. */
export interface Task {
	page: string;
	chain: ChainMember[];
	wish: Wish;
	links: PlannedLink[];
	state: TaskState;
	detail: string;
	outcome?: Outcome & { time: number };
}

/** What a run will do. Making one reads notes and stores, and sends and writes nothing. */
export interface Plan extends NotePass {
	order: Order;
	rules: LinkRules;
	/** Only the notes that have links. */
	notes: PlannedNote[];
	tasks: Task[];
	/** Set once a run has stored its notes. */
	isStored?: boolean;
}

export async function makePlan(
	engine: Engine,
	order: Order,
	targets: Target[],
	given?: Knowledge,
): Promise<Plan> {
	const { notes } = engine.ports;
	const knowledge = given ?? (await knowledgeFor(engine, order));
	const rules = new LinkRules(order, knowledge);
	const planned: PlannedNote[] = [];
	const tasks: Task[] = [];
	const taskFor = taskFinder(order, tasks);

	const pass = await eachNote(engine, targets, async (target) => {
		const text = await notes.read(target.note);
		const links = findLinks(text);
		const meant = withinTarget(text, links, rules.decide(target.note, text, links), target);
		const decisions = order.rescue
			? meant.filter(({ link }) => knowledge.diedAt(link.url) !== undefined)
			: meant;
		const isDated = order.snapshot === "note-date" && decisions.length > 0;
		const date = isDated ? await noteDate(notes, target.note, text) : undefined;
		const note: PlannedNote = { target: { ...target }, links: [], skipped: [] };
		const lineAt = lineCounter(text);
		for (const decision of decisions) {
			const { url, start } = decision.link;
			const line = lineAt(start);
			if ("skip" in decision) {
				note.skipped.push({ url, line, ...decision.skip });
				continue;
			}
			const { page, action } = decision;
			const task = taskFor(decision, date);
			// A plan keeps both, so where they are alike they share one string.
			const link = { note, url: url === page ? page : url, line, action, task };
			// Most pages have one link, and a first push would reserve room for seventeen.
			if (task.links.length === 0) task.links = [link];
			else task.links.push(link);
			note.links.push(link);
		}
		if (decisions.length > 0) planned.push(note);
	});
	return { order, rules, notes: planned, tasks, ...pass };
}

function taskFinder(
	order: Order,
	tasks: Task[],
): (wanted: Wanted, date: number | undefined) => Task {
	const byKey = new Map<string, Task>();
	const usual = wishOf(order);
	return ({ page, chain, protection, diedAt }, date) => {
		const isUsual =
			chain === (order.chain ?? order.profile.chain) && (date ?? diedAt) === undefined;
		const key = isUsual ? page : [page, chain, date, diedAt].join(" ");
		let task = byKey.get(key);
		if (!task) {
			const wish = isUsual ? usual : wishOf(order, { date, diedAt });
			task = { page, chain, wish, links: [], state: "waiting", detail: "" };
			byKey.set(key, task);
			tasks.push(task);
		}
		if (protection) task.wish = wishOf(order, { isRefresh: true, date, diedAt });
		return task;
	};
}
