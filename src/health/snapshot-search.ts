import type { Task } from "../archiving/plan/plan";
import { makePlan } from "../archiving/plan/planner";
import { pageRequestOf } from "../archiving/run/task-request";
import { isLost } from "../archiving/write/results";
import { onAnyAbort } from "../common/time";
import { targetsOf } from "../notes/targets";
import { makeRunSpec, type RunSpec } from "../profiles/run-spec";
import type { Settings } from "../profiles/settings";
import type { PageRequest } from "../providers/page-request";
import type { Engine } from "../vault/engine";
import { overviewOf } from "./overview";
import { rescueOptions } from "./rescue";
import type { SurveyedLink } from "./survey";

const PAGES_AT_ONCE = 8;

/**
 * Finds out which broken, unprotected links have a snapshot. It makes the look-ups that their rescue
 * would make, so that the two agree, and stores only the answers. It captures and edits nothing.
 */
export class SnapshotSearch {
	total = 0;
	settled = 0;
	private readonly stopper = new AbortController();
	private readonly halts: PageRequest["halts"] = new Map();

	constructor(
		private readonly engine: Engine,
		private readonly settings: Settings,
		private readonly links: SurveyedLink[],
	) {}

	async run(signal?: AbortSignal): Promise<void> {
		const { engine } = this;
		const open = overviewOf(engine, this.links).links.flatMap(({ link, repair }) =>
			repair === "unsearched" || repair === "lost" ? link : [],
		);
		if (open.length === 0) return;
		const targets = targetsOf(open);
		const options = { title: "Look for snapshots", ...rescueOptions({ suspect: true }) };
		const spec = makeRunSpec(this.settings, options, engine.ports.clock.now());
		const { tasks } = await makePlan(engine, spec, targets);
		this.total = tasks.length;
		const stopListening = onAnyAbort([engine.closing, signal], () => this.stop());
		await engine.stores.holding(() => this.lookUpAll(tasks, spec)).finally(stopListening);
	}

	private stop(): void {
		this.stopper.abort(new Error("The search for snapshots was stopped."));
	}

	private async lookUpAll(tasks: Task[], spec: RunSpec): Promise<void> {
		const { signal } = this.stopper;
		const waiting = tasks.values();
		let fault: Error | undefined;
		const work = async (): Promise<void> => {
			try {
				for (const task of waiting) if (!signal.aborted) await this.lookUp(task, spec);
			} catch (error) {
				if (!signal.aborted && error instanceof Error) fault = error;
				this.stop();
			}
		};
		await Promise.all(Array.from({ length: PAGES_AT_ONCE }, work));
		if (fault) throw fault;
	}

	private async lookUp(task: Task, spec: RunSpec): Promise<void> {
		const { chain, stores } = this.engine;
		const hooks = { signal: this.stopper.signal, halts: this.halts, report: () => undefined };
		const criteria = { ...task.criteria, mayCapture: false };
		const outcome = await chain.resolve(task.chain, criteria, pageRequestOf(spec, task, hooks));
		if (outcome.isOffline) return this.stop();
		const isFound = outcome.found !== undefined;
		// An archive that failed to answer may still have a snapshot, so nothing is stored then.
		if (isFound || isLost({ ...task, outcome }))
			for (const { url } of task.links) stores.health.setRescuable(url, isFound);
		this.settled++;
		this.engine.changed();
	}
}
