import { oneAtATime } from "../common/one-at-a-time";
import { MINUTE } from "../common/time";
import { FailedLog } from "./failed-log";
import { LinkHealth } from "./link-health";
import { PageContents } from "./page-contents";
import { SavedLists } from "./saved-lists";
import type { StoreContext } from "./store-context";
import { StoredSnapshots } from "./stored-snapshots";
import { UndoJournal } from "./undo-journal";
import { UnfinishedRuns } from "./unfinished-runs";
import { Usage } from "./usage";
import { type Identity, VaultLock } from "./vault-lock";

/** How long changes wait in local storage while work goes on. */
const FLUSH_EVERY = 5 * MINUTE;

/** All that Everlink keeps for one vault, and the lock under which it is changed. */
export class Stores {
	readonly snapshots: StoredSnapshots;
	readonly failed: FailedLog;
	readonly runs: UnfinishedRuns;
	readonly journal: UndoJournal;
	readonly usage: Usage;
	readonly health: LinkHealth;
	readonly content: PageContents;
	readonly saves: SavedLists;
	private readonly lock: VaultLock;
	private holders = 0;
	private isHeld = false;
	private cancelFlush: (() => void) | undefined;
	private lost = new AbortController();
	private readonly inTurn = oneAtATime();

	constructor(
		private readonly context: StoreContext,
		identity: Identity,
	) {
		this.snapshots = new StoredSnapshots(context);
		this.failed = new FailedLog(context);
		this.runs = new UnfinishedRuns(context);
		this.journal = new UndoJournal(context);
		this.health = new LinkHealth(context);
		this.content = new PageContents(context);
		this.saves = new SavedLists(context);
		this.usage = new Usage(context, () => {
			// A failure here shows again at the next save of anything that matters.
			if (this.isHeld) this.usage.save().catch(() => undefined);
		});
		this.lock = new VaultLock(context, identity);
	}

	private get files(): Record<"load" | "save" | "flush", () => Promise<void>>[] {
		const { snapshots, failed, runs, journal, health, content, saves, usage } = this;
		return [
			snapshots.file,
			snapshots.queue,
			failed.file,
			journal.file,
			health.file,
			content.file,
			runs.file,
			saves.file,
			usage,
		];
	}

	async load(): Promise<void> {
		for (const file of this.files) await file.load();
	}

	/** Saves the files one by one, so that a note is removed from its run only once its results are stored. */
	async save(): Promise<void> {
		if (this.lost.signal.aborted) return;
		for (const file of this.files) await file.save();
	}

	/** Saves the files into the folder, where other processes and devices find them. */
	async flush(): Promise<void> {
		if (this.lost.signal.aborted) return;
		for (const file of this.files) await file.flush();
	}

	/**
	 * Runs `work` with the vault locked and the stores current, then saves them. Calls may overlap.
	 * The signal aborts if the lock is lost. Rejects with `VaultBusyError` if another process has it.
	 */
	async holding<T>(work: (lost: AbortSignal) => Promise<T> | T): Promise<T> {
		this.holders++;
		try {
			await this.inTurn(() => this.take());
			const result = await work(this.lost.signal);
			await this.flush();
			return result;
		} finally {
			this.holders--;
			await this.inTurn(() => this.giveBack());
			this.context.onChange();
		}
	}

	async throwIfBusy(): Promise<void> {
		if (!this.isHeld) await this.lock.throwIfTaken();
	}

	/** For work that needs no lock: stores its counts of requests if nobody else has the vault. */
	async saveCountsIfFree(): Promise<void> {
		if (this.isHeld || (await this.lock.isFree())) {
			await this.holding(() => undefined).catch(() => undefined);
		}
	}

	/** Ends a run for good. A submission that no run waits for any more leaves the queue. */
	forgetRun(id: string): void {
		this.runs.remove(id);
		this.journal.forgetOldRuns();
		if (this.runs.isEmpty) this.snapshots.queue.clear();
	}

	/** Takes the lock only if a store names one of the notes. The map leads from old paths to new. */
	async followRenames(renames: Map<string, string>): Promise<void> {
		const { failed, journal, runs } = this;
		for (const { file } of [failed, journal, runs]) await file.load();
		const entries = [
			...failed.list(),
			...journal.file.values(),
			...runs.list().flatMap(({ targets }) => targets),
		];
		if (!entries.some(({ note }) => renames.has(note))) return;
		await this.holding(() => {
			for (const store of [failed, journal, runs]) store.followRenames(renames);
		});
	}

	private async take(): Promise<void> {
		if (this.isHeld) return;
		const lost = (this.lost = new AbortController());
		await this.lock.acquire((error) => lost.abort(error));
		this.isHeld = true;
		if (this.context.local) this.flushLater();
		await this.load();
	}

	private flushLater(): void {
		this.cancelFlush = this.context.clock.after(FLUSH_EVERY, () => {
			// A failure shows again when the work ends. Until then the changes are safe in local storage.
			this.flush().catch(() => undefined);
			this.flushLater();
		});
	}

	private async giveBack(): Promise<void> {
		if (this.holders > 0 || !this.isHeld) return;
		this.isHeld = false;
		this.cancelFlush?.();
		await this.lock.release();
	}
}
