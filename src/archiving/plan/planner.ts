import type { SnapshotCriteria } from "../../chain/criteria";
import { readNote } from "../../notes/formats/parse-note";
import { withinTarget } from "../../notes/targets";
import { type LinkHistory, LinkRules, type Wanted } from "../../profiles/link-rules";
import type { RunSpec } from "../../profiles/run-spec";
import type { RunTarget } from "../../stores/unfinished-runs";
import { eachNote } from "../../vault/each-note";
import type { Engine } from "../../vault/engine";
import { noteDate, statedDate } from "../../vault/note-date";
import { criteriaFor } from "./choose-criteria";
import { CopyPlanner } from "./copy-planner";
import { type CopyPolicy, copyPolicyOf } from "./copy-policy";
import { loadLinkHistory } from "./link-history";
import type { Plan, PlannedNote, Task } from "./plan";
import { RefreshPlanner } from "./refresh-planner";
import { loadKeptCopy, snapshotAsWritten } from "./rescue/kept-version";
import { type Evidence, rescueFinder } from "./rescue/rescue-finder";

type Written = Pick<Evidence, "noteDate" | "isDateStated">;

/**
 * Chooses the task for a link, given one made for it alone. Links with one key can share a snapshot.
 * A link whose archive link is due for a refresh has stricter criteria, which then apply to them all.
 */
export type Share = (key: string, own: Task, isRefresh: boolean) => Task;

/** Plans one note at a time, and keeps nothing of it. */
export class Planner {
	readonly rules: LinkRules;
	private readonly usualCriteria: SnapshotCriteria;
	private readonly copies: CopyPolicy;
	private readonly copyPlanner: CopyPlanner;

	constructor(
		private readonly engine: Engine,
		private readonly spec: RunSpec,
		private readonly history: LinkHistory,
		private readonly share: Share,
	) {
		this.rules = new LinkRules(spec, history);
		this.usualCriteria = criteriaFor(spec);
		this.copies = copyPolicyOf(spec);
		this.copyPlanner = new CopyPlanner(engine, spec, this.rules, history, (task) =>
			share(`copy ${task.page}`, task, false),
		);
	}

	async plan(target: RunTarget): Promise<PlannedNote> {
		const { spec, history, rules } = this;
		const { notes } = this.engine.ports;
		const parsed = await readNote(notes, target.note);
		const { text } = parsed;
		const all = rules.decide(parsed);
		const meant = withinTarget(parsed, all, target);
		const decisions = spec.rescue
			? meant.filter(({ link }) => history.diedAt(link.url) !== undefined)
			: meant;
		const isDated = spec.snapshot === "note-date" && decisions.length > 0;
		const hasDead = decisions.some(
			(decision) => "page" in decision && decision.diedAt !== undefined,
		);
		const written: Written | undefined =
			isDated || hasDead
				? {
						noteDate: await noteDate(notes, target.note, text),
						isDateStated: hasDead && statedDate(target.note, text) !== undefined,
					}
				: undefined;
		const date = isDated ? written?.noteDate : undefined;
		const note: PlannedNote = { target: { ...target }, links: [], skipped: [] };
		const lineAt = parsed.lineCounter();
		for (const decision of decisions) {
			const { url, start } = decision.link;
			const line = lineAt(start);
			if (this.copies === "only") {
				this.copyPlanner.add(note, decision, line);
				continue;
			}
			if ("skip" in decision) {
				const isCopied = this.copyPlanner.lacksCopy(decision) && !target.copyUrls?.includes(url);
				if (isCopied) this.copyPlanner.add(note, decision, line);
				else note.skipped.push({ url, line, ...decision.skip });
				continue;
			}
			const { page, action } = decision;
			const task = this.taskFor(decision, date, written);
			// A plan keeps both, so where they are alike they share one string.
			note.links.push({ note, url: url === page ? page : url, line, action, task });
		}
		if (target.copyUrls) {
			const lineOf = parsed.lineCounter();
			const retried = withinTarget(parsed, all, { note: target.note, urls: target.copyUrls });
			for (const decision of retried)
				this.copyPlanner.add(note, decision, lineOf(decision.link.start));
		}
		return note;
	}

	private taskFor(
		{ link, page, uncleaned, chain, protection, diedAt }: Wanted,
		date: number | undefined,
		written: Written | undefined,
	): Task {
		const { spec, engine } = this;
		const isUsual = chain === (spec.chain ?? spec.profile.chain) && (date ?? diedAt) === undefined;
		let key = isUsual ? page : [page, chain, date, diedAt].join(" ");
		const isRefresh = protection !== undefined;
		const criteria =
			isUsual && !isRefresh ? this.usualCriteria : criteriaFor(spec, { isRefresh, date, diedAt });
		if (diedAt !== undefined && written) {
			const replacement = this.history.replacement(link.url);
			const isReplaced = replacement !== undefined;
			criteria.chosen = snapshotAsWritten(
				engine,
				page,
				protection?.address ?? replacement?.against,
			);
			const loadCopy: Evidence["loadCopy"] = () => loadKeptCopy(engine, page);
			criteria.finder = rescueFinder({ ...written, isReplaced, loadCopy });
			key = [key, written.noteDate, written.isDateStated, criteria.chosen?.address].join(" ");
		}
		const own: Task = { page, chain, criteria, links: [], state: "waiting", detail: "" };
		if (this.copies === "always") own.copying = "also";
		const task = this.share(key, own, isRefresh);
		if (uncleaned && !task.uncleaned?.some((other) => other.page === uncleaned.page))
			(task.uncleaned ??= []).push(uncleaned);
		return task;
	}
}

export async function makePlan(
	engine: Engine,
	spec: RunSpec,
	targets: RunTarget[],
	history?: LinkHistory,
): Promise<Plan> {
	const tasks = new Map<string, Task>();
	const share: Share = (key, own, isRefresh) => {
		const task = tasks.get(key);
		if (!task) tasks.set(key, own);
		else if (isRefresh) task.criteria = own.criteria;
		return task ?? own;
	};
	const planner = new Planner(
		engine,
		spec,
		history ?? (await loadLinkHistory(engine, spec)),
		share,
	);
	const refreshes = new RefreshPlanner(engine, spec, planner.rules);
	const notes: PlannedNote[] = [];
	const pass = await eachNote(engine, targets, async (target) => {
		const note = await planner.plan(target);
		for (const link of note.links) {
			// Most pages have one link, and a first push would reserve room for seventeen.
			if (link.task.links.length === 0) link.task.links = [link];
			else link.task.links.push(link);
		}
		if (target.older) await refreshes.add(note, target.older);
		if (note.links.length + note.skipped.length > 0 || note.older) notes.push(note);
	});
	return {
		spec,
		rules: planner.rules,
		notes,
		tasks: [...tasks.values()],
		refreshes: refreshes.tasks,
		...pass,
	};
}
