import type { Finder } from "../../chain/criteria";
import type { Decision, LinkHistory, LinkRules } from "../../profiles/link-rules";
import type { RunSpec } from "../../profiles/run-spec";
import type { Skip, SkipReason } from "../../profiles/skip";
import type { Engine } from "../../vault/engine";
import { noteDate, statedDate } from "../../vault/note-date";
import { criteriaFor } from "./choose-criteria";
import { copyPolicyOf } from "./copy-policy";
import type { PlannedNote, Task } from "./plan";
import { snapshotAsWritten } from "./rescue/kept-version";
import { rescueFinder } from "./rescue/rescue-finder";

/** A link that is not archived again for one of these reasons can still be copied. */
const ARCHIVED = new Set<SkipReason>(["already-archived", "dead-page", "replaced-page"]);

/**
 * Any page may turn out to be dead when it is copied, and then needs a rescue's care. Few do, and
 * a file's date is costly in a repository, so the note is dated only when an archive is asked.
 */
function lazyFinder({ ports: { notes, clock } }: Engine, path: string): Finder {
	const load = async (): Promise<Finder> => {
		const text = await notes.read(path).catch(() => "");
		return rescueFinder({
			noteDate: await noteDate(notes, path, text).catch(() => clock.now()),
			isDateStated: statedDate(path, text) !== undefined,
		});
	};
	let finder: Promise<Finder> | undefined;
	return async (...query) => (await (finder ??= load()))(...query);
}

/** Plans the links whose pages are copied and not archived. */
export class CopyPlanner {
	constructor(
		private readonly engine: Engine,
		private readonly spec: RunSpec,
		private readonly rules: LinkRules,
		private readonly history: LinkHistory,
		/** Gives the task that all links to this task's page share. */
		private readonly share: (own: Task) => Task,
	) {}

	/** Whether a link that is not to be archived is still due the copy that the profile wants of every page. */
	lacksCopy({ link, skip }: Decision & { skip: Skip }): boolean {
		if (copyPolicyOf(this.spec) !== "always" || !ARCHIVED.has(skip.reason)) return false;
		const route = this.rules.routeOf(link);
		return "page" in route && !this.engine.copies.find(route.page);
	}

	add(note: PlannedNote, decision: Decision, line: number): void {
		const { link, protection } = decision;
		const { url } = link;
		const isLeftOut = "skip" in decision && !ARCHIVED.has(decision.skip.reason);
		const route = isLeftOut ? decision.skip : this.rules.routeOf(link);
		if ("reason" in route) return void note.skipped.push({ url, line, ...route });
		const { page, chain } = route;
		const criteria = criteriaFor(this.spec, { diedAt: this.history.diedAt(url) });
		criteria.chosen = snapshotAsWritten(this.engine, page, this.history.replacement(url)?.against);
		criteria.finder = lazyFinder(this.engine, note.target.note);
		const task = this.share({
			page,
			chain,
			criteria,
			links: [],
			state: "waiting",
			detail: "",
			copying: "only",
		});
		const hasSnapshot = protection !== undefined && protection.time !== -Infinity;
		note.links.push({ note, url, line, action: "copy", hasSnapshot, task });
	}
}
