import type { Task } from "../archiving/plan/plan";
import { makePlan } from "../archiving/plan/planner";
import { isLost } from "../archiving/write/results";
import { groupBy } from "../common/group-by";
import { onAbort, SECOND } from "../common/time";
import { RANK } from "../network/call";
import type { Profile } from "../profiles/profile";
import { makeRunSpec } from "../profiles/run-spec";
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

	stop(): void {
		this.stopper.abort(new Error("The search for snapshots was stopped."));
	}

	async run(): Promise<void> {
		const { engine } = this;
		const open = overviewOf(engine, this.links).links.flatMap(({ link, repair }) =>
			repair === "unsearched" || repair === "lost" ? link : [],
		);
		if (open.length === 0) return;
		const targets = [...groupBy(open, ({ note }) => note)].map(([note, links]) => ({
			note,
			urls: links.map(({ url }) => url),
		}));
		const options = { title: "Look for snapshots", ...rescueOptions({ suspect: true }) };
		const spec = makeRunSpec(this.settings, options, engine.ports.clock.now());
		const { tasks } = await makePlan(engine, spec, targets);
		this.total = tasks.length;
		const stopListening = onAbort(engine.closing, () => this.stop());
		await engine.stores.holding(() => this.lookUpAll(tasks, spec.profile)).finally(stopListening);
	}

	private async lookUpAll(tasks: Task[], profile: Profile): Promise<void> {
		const { signal } = this.stopper;
		const waiting = tasks.values();
		let fault: Error | undefined;
		const work = async (): Promise<void> => {
			try {
				for (const task of waiting) if (!signal.aborted) await this.lookUp(task, profile);
			} catch (error) {
				if (!signal.aborted && error instanceof Error) fault = error;
				this.stop();
			}
		};
		await Promise.all(Array.from({ length: PAGES_AT_ONCE }, work));
		if (fault) throw fault;
	}

	private async lookUp(task: Task, profile: Profile): Promise<void> {
		const { chain, stores, ports } = this.engine;
		const { page, uncleaned, criteria } = task;
		const call = {
			signal: this.stopper.signal,
			rank: RANK.normal,
			attempts: profile.attempts,
			pause: profile.pauseSeconds * SECOND,
		};
		const outcome = await chain.resolve(
			task.chain,
			{ ...criteria, mayCapture: false },
			{
				page,
				uncleaned,
				profile,
				since: criteria.since,
				call,
				halts: this.halts,
				report: () => undefined,
			},
		);
		if (outcome.isOffline) return this.stop();
		const isFound = outcome.found !== undefined;
		// An archive that failed to answer may still have a snapshot, so nothing is stored then.
		if (isFound || isLost({ ...task, outcome: { ...outcome, time: ports.clock.now() } }))
			for (const { url } of task.links) stores.health.setRescuable(url, isFound);
		this.settled++;
		this.engine.changed();
	}
}
