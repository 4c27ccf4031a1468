import { oneAtATime } from "../common/one-at-a-time";
import { createYielder } from "../common/time";
import { toTimestamp } from "../pages/timestamp";
import type { Clock, Storage } from "../ports";
import {
	changeLine,
	headerLine,
	type ParsedRecords,
	parseRecords,
	type RecordFormat,
} from "./record-lines";
import { readReplaced, replaceFile } from "./replace-file";

export interface StoreContext {
	storage: Storage;
	clock: Clock;
	/** Tells the user about a file that could not be used. */
	warn(message: string): void;
	/** Called after work on the stores, so that what shows them can follow. */
	onChange(): void;
	/** Aborts when the host shuts down. */
	closing: AbortSignal;
}

/** Old lines are dropped once they outnumber the live ones, so a change costs a constant on average. */
const SLACK_LINES = 200;

const byteLength = (text: string): number => new TextEncoder().encode(text).length;

/** A map that is kept in a file by appending its changes. Only the vault's holder may save it. */
export class RecordFile<T> {
	/** Goes up with every change, so that what shows the records can tell when to draw again. */
	revision = 0;
	private records = new Map<string, T>();
	private condition: ParsedRecords<T>["condition"] = "sound";
	private lines = 0;
	/** The file's size as we left it. Any other size means that another process has written. */
	private size: number | undefined | null = null;
	private readonly unsaved = new Set<string>();
	private readonly inTurn = oneAtATime();
	private readonly name: string;

	constructor(
		private readonly format: RecordFormat<T>,
		private readonly context: StoreContext,
	) {
		this.name = `${format.name}.jsonl`;
	}

	get count(): number {
		return this.records.size;
	}

	get(key: string): T | undefined {
		return this.records.get(key);
	}

	entries(): [string, T][] {
		return [...this.records];
	}

	values(): T[] {
		return [...this.records.values()];
	}

	set(key: string, value: T): void {
		this.records.set(key, value);
		this.touch(key);
	}

	delete(key: string): void {
		if (this.records.delete(key)) this.touch(key);
	}

	clear(): void {
		for (const [key] of this.entries()) this.delete(key);
	}

	/** Reads the file if it has changed. Writes nothing, so it needs no lock. */
	load(): Promise<void> {
		return this.inTurn(async () => {
			const { storage, clock } = this.context;
			if (this.size === (await storage.size(this.name))) return;
			const file = await readReplaced(storage, this.name);
			const parsed = file && (await parseRecords(this.format, file.bytes, createYielder(clock)));
			const records = parsed?.records ?? new Map<string, T>();
			for (const key of this.unsaved) {
				const value = this.records.get(key);
				if (value === undefined) records.delete(key);
				else records.set(key, value);
			}
			this.records = records;
			this.revision++;
			this.lines = parsed?.lines ?? 0;
			this.size = file?.isSpare ? undefined : file?.bytes.length;
			this.condition = parsed?.condition ?? "sound";
			this.reportCondition();
		});
	}

	/** Resolves once every change so far is in the file. */
	save(): Promise<void> {
		return this.inTurn(() => this.write());
	}

	private touch(key: string): void {
		this.unsaved.add(key);
		this.revision++;
	}

	private reportCondition(): void {
		if (this.condition === "newer") {
			this.context.warn(
				`${this.name} was written by a newer Everlink. It is left alone, and nothing is added to it until you update.`,
			);
		} else if (this.condition === "damaged") {
			this.context.warn(
				`${this.name} is damaged. Its ${this.records.size} readable entries are used, and the file is set aside before any change.`,
			);
		}
	}

	private async write(): Promise<void> {
		const { storage, clock } = this.context;
		if (this.condition === "newer") return;
		if (this.condition === "damaged" && this.size !== undefined) {
			await storage.rename(this.name, `${this.name}.unreadable-${toTimestamp(clock.now())}`);
			this.size = undefined;
		} else if (this.unsaved.size === 0) return;

		const keys = [...this.unsaved];
		this.unsaved.clear();
		const isBloated = this.lines + keys.length > 2 * this.records.size + SLACK_LINES;
		const size = this.condition === "sound" && !isBloated ? this.size : undefined;
		// If the write fails, the file is in doubt and the next save writes it whole.
		this.condition = "torn";
		if (typeof size === "number") {
			const text = keys.map((key) => changeLine(key, this.records.get(key))).join("");
			await storage.append(this.name, text);
			this.size = size + byteLength(text);
			this.lines += keys.length;
		} else {
			await this.rewrite();
		}
		this.condition = "sound";
	}

	private async rewrite(): Promise<void> {
		const yieldIfDue = createYielder(this.context.clock);
		const lines = [headerLine(this.format)];
		for (const [key, value] of this.entries()) {
			if (lines.push(changeLine(key, value)) % 256 === 0) await yieldIfDue();
		}
		const text = lines.join("");
		await replaceFile(this.context.storage, this.name, text);
		this.size = byteLength(text);
		this.lines = lines.length;
	}
}
