import { matchKnown } from "../../chain/criteria";
import { createYielder, SECOND } from "../../common/time";
import { providerIdOf } from "../../profiles/chains";
import type { SnapshotChoice } from "../../profiles/profile";
import type { RunSpec } from "../../profiles/run-spec";
import type { Engine } from "../../vault/engine";
import { isWide } from "../plan/order-of-need";
import type { Plan, Task } from "../plan/plan";
import { CopyWorkload } from "./copy-workload";
import { LinkCounter, type SkipCount } from "./summary";
import { usualCaptureShare, Workload } from "./workload";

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
	/** Until every link is protected: if every page has a snapshot that will do, with the usual share, and if none has. */
	seconds: { least: number; likely: number; most: number };
	job?: RunSpec["job"];
	/** The disk space that new copies are likely to take. It is absent when the run plans none. */
	bytes?: number;
}

/** Adds up a forecast task by task, without keeping them. */
export class Forecaster {
	/** Tasks with one chain cost the same unless they differ in searching or capturing, so one stands for its kind. */
	private readonly kinds: { task: Task; tasks: number }[] = [];
	private tasks = 0;
	private copies: CopyWorkload | undefined;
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
		if (task.copying) {
			this.copies ??= new CopyWorkload();
			if (!this.engine.copies.find(page)) this.copies.add(page, times);
		}
		if (task.copying === "only") return;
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
		const [least, likely, most] = [
			new Workload(engine),
			new Workload(engine),
			new Workload(engine),
		];
		const wide = isWide(spec, counter.notes, this.tasks);
		const services = new Map<string, boolean>();
		for (const { task, tasks } of this.kinds.filter((kind) => kind.tasks > 0)) {
			least.add(task, tasks, task.criteria.search ? 0 : tasks);
			likely.add(task, tasks, tasks * usualCaptureShare(task, wide));
			most.add(task, tasks, tasks);
			for (const member of task.chain) {
				const id = providerIdOf(member);
				const captures = task.criteria.mayCapture && engine.chain.canCapture(member);
				services.set(id, captures || (services.get(id) ?? false));
			}
		}
		const seconds = ({ duration }: Workload): number =>
			Math.round(Math.max(duration, this.copies?.duration ?? 0) / SECOND);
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
			seconds: { least: seconds(least), likely: seconds(likely), most: seconds(most) },
			job: spec.job,
			bytes: this.copies?.bytes,
		};
	}
}

export async function forecastOf(engine: Engine, plan: Plan): Promise<Forecast> {
	await engine.stores.usage.load();
	const yieldIfDue = createYielder(engine.ports.clock);
	const forecaster = new Forecaster(engine, plan.spec);
	for (const [index, task] of plan.tasks.entries()) {
		if (index % 1024 === 1023) await yieldIfDue();
		forecaster.addTask(task);
	}
	return forecaster.forecast(plan.notesRead, new LinkCounter([plan]));
}
