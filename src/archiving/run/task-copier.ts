import type { Outcome } from "../../chain/outcome";
import { Copier, type CopyContext, type CopyOutcome } from "../../copies/copier";
import type { RunSpec } from "../../profiles/run-spec";
import type { Snapshot } from "../../providers/provider";
import type { Engine } from "../../vault/engine";
import { lookUpCriteria } from "../plan/choose-criteria";
import { type CopyPolicy, copyPolicyOf } from "../plan/copy-policy";
import type { Task } from "../plan/plan";
import { isLost } from "../write/results";
import { interruption } from "./task-request";

type Report = CopyContext["report"];

/** Gets the copies that a run's tasks need. The vault's copies are not looked for until one does. */
export class TaskCopier {
	private readonly policy: CopyPolicy;
	private copier: Copier | undefined;
	private readonly underWay = new Map<Task, { stopper: AbortController; done: Promise<void> }>();

	constructor(
		private readonly engine: Engine,
		private readonly spec: RunSpec,
		private readonly onFault: (error: unknown) => void,
	) {
		this.policy = copyPolicyOf(spec);
	}

	get isInUse(): boolean {
		return this.policy !== "never";
	}

	/** Whether a copy protects a page that the archives will not take today. */
	get standsIn(): boolean {
		return this.policy === "fallback" || this.policy === "always";
	}

	/** Copies the page, and sets `task.copy` unless it is interrupted. Asking again joins the same work. */
	copy(task: Task, report?: Report, snapshot?: Snapshot): Promise<void> {
		if (task.copy && task.copy.status !== "offline") return Promise.resolve();
		const earlier = this.underWay.get(task);
		if (earlier) return earlier.done;
		task.copy = undefined;
		const stopper = new AbortController();
		const done = this.fetch(task, stopper.signal, report, snapshot)
			.then((outcome) => void (task.copy = outcome))
			.catch((error: unknown) => {
				if (!stopper.signal.aborted) this.onFault(error);
			})
			.finally(() => this.underWay.delete(task));
		this.underWay.set(task, { stopper, done });
		return done;
	}

	/** Whether the task needs a copy, now that the archives have given this outcome. */
	isNeeded(task: Task, outcome: Outcome): boolean {
		const isUnprotected = !outcome.found && task.links.some(({ action }) => action !== "replace");
		return task.copying === "also" || (this.standsIn && isUnprotected);
	}

	/** Gives a page that a rescue found in no archive the copy that it has, if any. */
	async useExisting(task: Task, outcome: Outcome): Promise<void> {
		if (this.policy !== "existing" || !isLost({ ...task, outcome })) return;
		const { copies } = this.engine;
		await copies.load();
		const copy = [task.page, ...task.links.map(({ url }) => url)]
			.map((url) => copies.find(url))
			.find(Boolean);
		if (copy) task.copy = { status: "existing", copy };
	}

	drop(task: Task): void {
		this.underWay.get(task)?.stopper.abort(interruption());
	}

	interrupt(): void {
		for (const { stopper } of this.underWay.values()) stopper.abort(interruption());
	}

	private fetch(
		{ page, chain, criteria }: Task,
		signal: AbortSignal,
		report: Report,
		snapshot: Snapshot | undefined,
	): Promise<CopyOutcome> {
		const copier = (this.copier ??= new Copier(this.engine, this.spec));
		const isDead = criteria.notAfter !== undefined;
		// A suspicion too old to keep a page from being tried still tells which snapshots come too late.
		const diedAt = this.engine.stores.health.of(page)?.diedAt;
		const wanted = isDead
			? { ...criteria, chosen: undefined }
			: { ...lookUpCriteria({ diedAt }), finder: criteria.finder };
		return copier.copy(
			{ page, chain, criteria: wanted, isDead, snapshot: snapshot ?? criteria.chosen },
			{ signal, report },
		);
	}
}
