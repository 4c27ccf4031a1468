import { oneAtATime } from "../common/one-at-a-time";
import { createYielder, DAY } from "../common/time";
import { ChangeLog } from "./change-log";
import { type Change, headerLine, parseRecords, type RecordFormat } from "./record-lines";
import type { StoreContext } from "./store-context";

const DEVICES_FOLDER = "devices";
/** Local storage is small, and shared with other plugins. */
const MOST_LOCAL_CHARACTERS = 100_000;
/** How long a deletion is kept for a file that sync has yet to bring. */
const DELETIONS_KEPT_FOR = 30 * DAY;

const timeOf = (change: Change<unknown> | undefined): number => (change ? (change.at ?? 0) : -1);

/**
 * A map that is kept by appending its changes to a file. Only the vault's holder may save it.
 * In a folder that may be synced, each device writes a file of its own and reads them all, and the
 * latest change to a key counts.
 */
export class RecordFile<T> {
	/** Goes up with every change, so that what shows the records can tell when to draw again. */
	revision = 0;
	private records = new Map<string, Change<T> & { value: T }>();
	private readonly own: ChangeLog<T>;
	/** By file name: those of other devices, and the one from before devices had their own. */
	private readonly others = new Map<string, ChangeLog<T>>();
	/** The keys whose change is not in the file yet. */
	private readonly unwritten = new Set<string>();
	private savedRevision = 0;
	private hasReadLocal = false;
	/** The latest time on any change. A new change is dated after it, however wrong a clock is. */
	private latest = 0;
	private readonly inTurn = oneAtATime();

	constructor(
		private readonly format: RecordFormat<T>,
		private readonly context: StoreContext,
	) {
		this.own = new ChangeLog(this.fileOf(context.device), format, context, true);
	}

	get count(): number {
		return this.records.size;
	}

	get(key: string): T | undefined {
		return this.records.get(key)?.value;
	}

	/** In the order in which the keys were added. */
	entries(): [string, T][] {
		return Array.from(this.records, ([key, { value }]) => [key, value]);
	}

	values(): T[] {
		return Array.from(this.records.values(), ({ value }) => value);
	}

	set(key: string, value: T): void {
		const earlier = this.records.get(key);
		const at = this.nextTime();
		const since = at && earlier && (earlier.since ?? timeOf(earlier));
		const change = { value, at, since };
		this.records.set(key, change);
		this.record(key, change);
	}

	delete(key: string): void {
		if (this.records.delete(key)) this.record(key, { at: this.nextTime() });
	}

	clear(): void {
		for (const [key] of this.entries()) this.delete(key);
	}

	/** Reads the files that have changed. Writes nothing, so it needs no lock. */
	load(): Promise<void> {
		return this.inTurn(async () => {
			const changed = [await this.loadOthers(), await this.loadOwn(), await this.loadLocal()];
			if (changed.includes(true)) this.merge();
		});
	}

	/** Resolves once every change so far would survive a crash. It may wait in local storage. */
	save(): Promise<void> {
		return this.inTurn(async () => {
			if (!this.saveLocally()) await this.write();
		});
	}

	/** Resolves once every change so far is in the file, where other processes and devices find it. */
	flush(): Promise<void> {
		return this.inTurn(() => this.write());
	}

	private fileOf(device: string | undefined): string {
		const { name } = this.format;
		return device === undefined ? `${name}.jsonl` : `${DEVICES_FOLDER}/${name}.${device}.jsonl`;
	}

	private nextTime(): number | undefined {
		if (this.context.device === undefined) return undefined;
		return (this.latest = Math.max(this.context.clock.now(), this.latest + 1));
	}

	private record(key: string, change: Change<T>): void {
		if (change.value === undefined && change.at === undefined) this.own.changes.delete(key);
		else this.own.changes.set(key, change);
		this.unwritten.add(key);
		this.revision++;
	}

	private async loadOthers(): Promise<boolean> {
		const { format, context, others } = this;
		if (context.device === undefined) return false;
		const devices = (await context.storage.list(DEVICES_FOLDER)).flatMap((file) => {
			const [, name, device] = /^([^.]+)\.([\w-]+)\.jsonl(?:\.new)?$/.exec(file) ?? [];
			return name === format.name && device !== context.device ? [device] : [];
		});
		for (const name of [undefined, ...devices].map((device) => this.fileOf(device)))
			if (!others.has(name)) others.set(name, new ChangeLog(name, format, context, false));
		let hasChanged = false;
		for (const log of others.values()) {
			const changes = await log.readIfChanged();
			if (!changes) continue;
			log.changes = changes;
			hasChanged = true;
		}
		return hasChanged;
	}

	private async loadOwn(): Promise<boolean> {
		const changes = await this.own.readIfChanged();
		if (!changes) return false;
		const known = this.own.changes;
		// Sync may have put an older copy in the file's place.
		for (const [key, { at }] of known)
			if (at !== undefined && at > timeOf(changes.get(key))) this.unwritten.add(key);
		for (const key of this.unwritten) {
			const change = known.get(key);
			if (change) changes.set(key, change);
			else changes.delete(key);
		}
		this.own.changes = changes;
		return true;
	}

	/** Takes up the changes that were still waiting when the app last ended. */
	private async loadLocal(): Promise<boolean> {
		const { format, context, own } = this;
		const text = this.hasReadLocal ? undefined : context.local?.get(format.name);
		this.hasReadLocal = true;
		if (!text) return false;
		const bytes = new TextEncoder().encode(text);
		const { changes } = await parseRecords(format, bytes, createYielder(context.clock));
		for (const [key, change] of changes)
			if (timeOf(change) > timeOf(own.changes.get(key))) this.record(key, change);
		return true;
	}

	private merge(): void {
		const logs = new Map([...this.others, [this.fileOf(this.context.device), this.own]]);
		const newest = new Map<string, Change<T>>();
		// In the order of their names, so that every device settles a tie alike.
		for (const name of [...logs.keys()].sort()) {
			for (const [key, change] of logs.get(name)?.changes ?? []) {
				if (timeOf(change) > timeOf(newest.get(key))) newest.set(key, change);
				this.latest = Math.max(this.latest, timeOf(change));
			}
		}
		const addedAt = (change: Change<T>): number => change.since ?? timeOf(change);
		this.records = new Map(
			[...newest]
				.filter(
					(entry): entry is [string, Change<T> & { value: T }] => entry[1].value !== undefined,
				)
				.sort(([, a], [, b]) => addedAt(a) - addedAt(b)),
		);
		this.forgetOutdated(newest);
		this.revision++;
	}

	/** Leaves out of the next rewrite what another device has replaced, and old deletions that hide nothing. */
	private forgetOutdated(newest: Map<string, Change<T>>): void {
		const longAgo = this.context.clock.now() - DELETIONS_KEPT_FOR;
		const others = [...this.others.values()];
		for (const [key, change] of this.own.changes) {
			if (timeOf(change) >= longAgo || this.unwritten.has(key)) continue;
			const isNeeded =
				change.value === undefined
					? others.some(({ changes }) => changes.get(key)?.value !== undefined)
					: newest.get(key) === change;
			if (!isNeeded) this.own.changes.delete(key);
		}
	}

	private saveLocally(): boolean {
		const { format, context, unwritten } = this;
		if (!context.local || !this.hasReadLocal) return false;
		if (unwritten.size === 0 || this.savedRevision === this.revision) return true;
		const text = headerLine(format) + this.own.linesOf([...unwritten]);
		if (text.length > MOST_LOCAL_CHARACTERS || !context.local.set(format.name, text)) return false;
		this.savedRevision = this.revision;
		return true;
	}

	private async write(): Promise<void> {
		const keys = [...this.unwritten];
		this.unwritten.clear();
		let isWritten = false;
		try {
			isWritten = await this.own.write(keys);
		} finally {
			if (!isWritten) for (const key of keys) this.unwritten.add(key);
		}
		if (isWritten && keys.length > 0 && this.hasReadLocal)
			this.context.local?.set(this.format.name, "");
	}
}
