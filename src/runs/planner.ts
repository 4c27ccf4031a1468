import { findLinks } from "../notes/find-links";
import { lineCounter } from "../notes/line-numbers";
import { type Knowledge, LinkRules, type Wanted } from "../profiles/link-rules";
import type { Wish } from "../providers/wish";
import type { Order, Target } from "../stores/unfinished-runs";
import { eachNote } from "./each-note";
import type { Engine } from "./engine";
import { knowledgeFor } from "./knowledge";
import { noteDate } from "./note-date";
import { wishOf } from "./order";
import type { Plan, PlannedNote, Task } from "./plan";
import { withinTarget } from "./targets";

/**
 * Chooses the task for a link, given one made for it alone. Links with one key can share a snapshot.
 * The wish of a link whose archive link is due is the stricter, and so stands for them all.
 */
export type Share = (key: string, own: Task, isRefresh: boolean) => Task;

/** Plans one note at a time, and keeps nothing of it. */
export class Planner {
	readonly rules: LinkRules;
	private readonly usualWish: Wish;

	constructor(
		private readonly engine: Engine,
		private readonly order: Order,
		private readonly knowledge: Knowledge,
		private readonly share: Share,
	) {
		this.rules = new LinkRules(order, knowledge);
		this.usualWish = wishOf(order);
	}

	async plan(target: Target): Promise<PlannedNote> {
		const { order, knowledge, rules } = this;
		const { notes } = this.engine.ports;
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
			const task = this.taskFor(decision, date);
			// A plan keeps both, so where they are alike they share one string.
			note.links.push({ note, url: url === page ? page : url, line, action, task });
		}
		return note;
	}

	private taskFor({ page, chain, protection, diedAt }: Wanted, date: number | undefined): Task {
		const { order } = this;
		const isUsual =
			chain === (order.chain ?? order.profile.chain) && (date ?? diedAt) === undefined;
		const key = isUsual ? page : [page, chain, date, diedAt].join(" ");
		const isRefresh = protection !== undefined;
		const wish =
			isUsual && !isRefresh ? this.usualWish : wishOf(order, { isRefresh, date, diedAt });
		return this.share(
			key,
			{ page, chain, wish, links: [], state: "waiting", detail: "" },
			isRefresh,
		);
	}
}

export async function makePlan(
	engine: Engine,
	order: Order,
	targets: Target[],
	knowledge?: Knowledge,
): Promise<Plan> {
	const tasks = new Map<string, Task>();
	const share: Share = (key, own, isRefresh) => {
		const task = tasks.get(key);
		if (!task) tasks.set(key, own);
		else if (isRefresh) task.wish = own.wish;
		return task ?? own;
	};
	const planner = new Planner(
		engine,
		order,
		knowledge ?? (await knowledgeFor(engine, order)),
		share,
	);
	const notes: PlannedNote[] = [];
	const pass = await eachNote(engine, targets, async (target) => {
		const note = await planner.plan(target);
		for (const link of note.links) {
			// Most pages have one link, and a first push would reserve room for seventeen.
			if (link.task.links.length === 0) link.task.links = [link];
			else link.task.links.push(link);
		}
		if (note.links.length + note.skipped.length > 0) notes.push(note);
	});
	return { order, rules: planner.rules, notes, tasks: [...tasks.values()], ...pass };
}
