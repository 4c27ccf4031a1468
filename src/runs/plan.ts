import { breather, throwIfAborted } from "../network/time";
import { findLinks } from "../notes/find-links";
import { lineCounter } from "../notes/line-numbers";
import { NoteError } from "../notes/note-text";
import type { ChainMember } from "../profiles/chains";
import { type Action, type Knowledge, LinkRules, type Wanted } from "../profiles/link-rules";
import type { Skip } from "../profiles/skip";
import type { Snapshot } from "../providers/provider";
import type { Activity } from "../providers/errand";
import type { Outcome, Wish } from "../providers/wish";
import type { Order, Target } from "../stores/unfinished-runs";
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

export interface UnreadableNote {
	note: string;
	reason: string;
	missing: boolean;
}

/** For `catch`: a note that cannot be used is reported, and any other fault is thrown on. */
export function asUnreadable(note: string, error: unknown): UnreadableNote {
	if (!(error instanceof NoteError)) throw error;
	return { note, reason: error.message, missing: error.missing };
}

/** What a run will do. Making one reads notes and stores, and sends and writes nothing. */
export interface Plan {
	order: Order;
	rules: LinkRules;
	notesRead: number;
	/** Only the notes that have links. */
	notes: PlannedNote[];
	tasks: Task[];
	unreadable: UnreadableNote[];
	/** Set once a run has stored its notes. */
	isStored?: boolean;
}

export async function makePlan(
	engine: Engine,
	order: Order,
	targets: Target[],
	given?: Knowledge,
): Promise<Plan> {
	const { notes, clock } = engine.ports;
	const knowledge = given ?? (await knowledgeFor(engine, order));
	const rules = new LinkRules(order, knowledge);
	const plan: Plan = { order, rules, notesRead: 0, notes: [], tasks: [], unreadable: [] };
	const taskFor = taskFinder(plan);
	const breathe = breather(clock);

	const addNote = async (target: Target): Promise<void> => {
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
			const link = { note, url, line, action: decision.action, task: taskFor(decision, date) };
			// Most pages have one link, and a first push would reserve room for seventeen.
			if (link.task.links.length === 0) link.task.links = [link];
			else link.task.links.push(link);
			note.links.push(link);
		}
		plan.notesRead++;
		if (decisions.length > 0) plan.notes.push(note);
	};

	for (const target of targets) {
		await breathe();
		throwIfAborted(engine.closing);
		await addNote(target).catch((error: unknown) => {
			plan.unreadable.push(asUnreadable(target.note, error));
		});
	}
	// What follows a plan, such as counting it, gets a stretch of its own.
	await breathe();
	return plan;
}

function taskFinder({ order, tasks }: Plan): (wanted: Wanted, date: number | undefined) => Task {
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
