import { matchKnown } from "../../chain/criteria";
import { createYielder, SECOND } from "../../common/time";
import { providerIdOf } from "../../profiles/chains";
import type { SnapshotChoice } from "../../profiles/profile";
import type { RunSpec } from "../../profiles/run-spec";
import type { Provider } from "../../providers/provider";
import type { Engine } from "../../vault/engine";
import type { Plan, Task } from "../plan/plan";
import { LinkCounter, type SkipCount } from "./summary";

/** What a user should know before a run starts. */
export interface Forecast {
	notesRead: number;
	notes: number;
	links: number;
	pages: number;
	skipped: SkipCount[];
	/** Who will be sent URLs, and whether to capture them or only to look them up. */
	services: { provider: string; name: string; captures: boolean }[];
	snapshot: SnapshotChoice | "rescue";
	/** If every page has a snapshot that will do, and if none has. */
	seconds: { least: number; most: number };
}

/** Milliseconds of each lane's time that a task takes at the head of its chain. */
export function costOf(
	engine: Engine,
	{ chain, criteria }: Task,
): { lookUp: number; capture: number } {
	const providerOf = (member = chain[0]): Provider | undefined =>
		member && engine.providers.get(providerIdOf(member));
	const capturing = criteria.mayCapture
		? chain.find((member) => engine.chain.canCapture(member))
		: undefined;
	return {
		lookUp: criteria.search ? (providerOf()?.findLane?.interval ?? 0) : 0,
		capture: capturing ? (providerOf(capturing)?.capturer?.submissions().interval ?? 0) : 0,
	};
}

/** Adds up a forecast task by task, without keeping them. */
export class Forecaster {
	/** Tasks with one chain cost the same unless they differ in searching or capturing, so one stands for its kind. */
	private readonly kinds: { task: Task; tasks: number }[] = [];
	private tasks = 0;
	/** Only a run by date has several tasks for one page. */
	private readonly pages: Set<string> | undefined;

	constructor(
		private readonly engine: Engine,
		private readonly spec: RunSpec,
	) {
		this.pages = spec.snapshot === "note-date" ? new Set() : undefined;
	}

	/** With -1, takes a task back. */
	addTask(task: Task, times: 1 | -1 = 1): void {
		const { page, chain, criteria } = task;
		this.tasks += times;
		this.pages?.add(page);
		if (this.engine.stores.snapshots.known(page).some((known) => matchKnown(known, criteria)))
			return;
		const kind = this.kinds.find(
			({ task: other }) =>
				other.chain === chain &&
				!other.criteria.search === !criteria.search &&
				other.criteria.mayCapture === criteria.mayCapture,
		);
		if (kind) kind.tasks += times;
		else this.kinds.push({ task, tasks: times });
	}

	forecast(notesRead: number, counter: LinkCounter): Forecast {
		const { engine, spec } = this;
		let [lookUps, sureCaptures, allCaptures] = [0, 0, 0];
		const services = new Map<string, boolean>();
		for (const { task, tasks } of this.kinds.filter((kind) => kind.tasks > 0)) {
			const { lookUp, capture } = costOf(engine, task);
			lookUps += lookUp * tasks;
			allCaptures += capture * tasks;
			if (!task.criteria.search) sureCaptures += capture * tasks;
			for (const member of task.chain) {
				const id = providerIdOf(member);
				const captures = task.criteria.mayCapture && engine.chain.canCapture(member);
				services.set(id, captures || (services.get(id) ?? false));
			}
		}
		const seconds = (captures: number): number => Math.round(Math.max(lookUps, captures) / SECOND);
		return {
			notesRead,
			notes: counter.notes,
			links: counter.links,
			pages: this.pages?.size ?? this.tasks,
			skipped: counter.skipped,
			services: [...services].map(([provider, captures]) => ({
				provider,
				name: engine.providers.nameOf(provider),
				captures,
			})),
			snapshot: spec.rescue ? "rescue" : spec.snapshot,
			seconds: { least: seconds(sureCaptures), most: seconds(allCaptures) },
		};
	}
}

export async function forecastOf(engine: Engine, plan: Plan): Promise<Forecast> {
	const yieldIfDue = createYielder(engine.ports.clock);
	const forecaster = new Forecaster(engine, plan.spec);
	for (const [index, task] of plan.tasks.entries()) {
		if (index % 1024 === 1023) await yieldIfDue();
		forecaster.addTask(task);
	}
	return forecaster.forecast(plan.notesRead, new LinkCounter([plan]));
}
