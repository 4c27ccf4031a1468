import type { SnapshotCriteria } from "../../chain/criteria";
import type { LinkRules } from "../../profiles/link-rules";
import type { RunSpec } from "../../profiles/run-spec";
import type { Engine } from "../../vault/engine";
import { criteriaFor } from "./choose-criteria";
import { refreshableUrls } from "./own-links";
import type { PlannedLink, PlannedNote, Task } from "./plan";

/** Plans the refreshes that a resumed run had left. Their links are protected already, so they are in no tally. */
export class RefreshPlanner {
	private readonly byPage = new Map<string, Task>();
	private readonly criteria: SnapshotCriteria;

	constructor(
		private readonly engine: Engine,
		private readonly spec: RunSpec,
		private readonly rules: LinkRules,
	) {
		this.criteria = { ...criteriaFor(spec), mayFallBack: false };
	}

	get tasks(): Task[] {
		return [...this.byPage.values()];
	}

	async add(note: PlannedNote, urls: string[]): Promise<void> {
		const { engine, spec, rules, criteria } = this;
		if (criteria.notBefore === undefined || spec.rescue) return;
		const planned = new Set(
			note.links.flatMap(({ url, action }) => (action === "copy" ? [] : url)),
		);
		const candidates = [...new Set(urls)].filter((url) => !planned.has(url));
		if (candidates.length === 0) return;
		const refreshable = await refreshableUrls(engine, { spec, rules }, note.target.note);
		for (const url of candidates) {
			const route = rules.route(url);
			if (!refreshable.has(url) || "reason" in route) continue;
			const { page, chain } = route;
			const task = this.byPage.get(page) ?? {
				page,
				chain,
				criteria,
				links: [],
				state: "done",
				detail: "",
			};
			this.byPage.set(page, task);
			const link: PlannedLink = { note, url, line: 0, action: "replace", task };
			task.links.push(link);
			(note.older ??= new Set()).add(link);
		}
	}
}
