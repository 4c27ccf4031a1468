import { createYielder } from "../common/time";
import { toTimestamp } from "../pages/timestamp";
import {
	type Change,
	changeLine,
	headerLine,
	type ParsedRecords,
	parseRecords,
	type RecordFormat,
} from "./record-lines";
import { readReplaced, replaceFile } from "./replace-file";
import type { StoreContext } from "./store-context";

/** Old lines are dropped once they outnumber the live ones, so a change costs a constant on average. */
const SLACK_LINES = 200;

const byteLength = (text: string): number => new TextEncoder().encode(text).length;

/** One file of changes, which has one writer. */
export class ChangeLog<T> {
	/** The last change to each key. */
	changes = new Map<string, Change<T>>();
	private condition: ParsedRecords<T>["condition"] = "sound";
	private lines = 0;
	/** The file's size as we left it. Any other size means that another process has written. */
	private size: number | undefined | null = null;
	private isAbsent = false;

	constructor(
		private readonly name: string,
		private readonly format: RecordFormat<T>,
		private readonly context: StoreContext,
		private readonly isOwn: boolean,
	) {}

	/** The file's changes, or `undefined` if it is as it was at the last read or write. */
	async readIfChanged(): Promise<Map<string, Change<T>> | undefined> {
		const { storage, clock } = this.context;
		if (this.size === (await storage.size(this.name))) return undefined;
		const file = await readReplaced(storage, this.name);
		const parsed = file && (await parseRecords(this.format, file.bytes, createYielder(clock)));
		const changes = parsed?.changes ?? new Map<string, Change<T>>();
		const earlier = this.condition;
		this.lines = parsed?.lines ?? 0;
		this.size = file?.isSpare ? undefined : file?.bytes.length;
		this.isAbsent = !file;
		this.condition = parsed?.condition ?? "sound";
		if (this.isOwn || this.condition !== earlier) this.reportCondition(changes.size);
		return changes;
	}

	/** Stores the changes to these keys. Resolves with false if the file must be left alone. */
	async write(keys: string[]): Promise<boolean> {
		const { storage, clock } = this.context;
		if (this.condition === "newer") return false;
		if (this.condition === "damaged" && this.size !== undefined) {
			await storage.rename(this.name, `${this.name}.unreadable-${toTimestamp(clock.now())}`);
			this.size = undefined;
		} else if (keys.length === 0) return true;

		const isBloated = this.lines + keys.length > 2 * this.changes.size + SLACK_LINES;
		const size = this.condition === "sound" && !isBloated ? this.size : undefined;
		// If the write fails, the file is in doubt and the next one writes it whole.
		this.condition = "torn";
		if (typeof size === "number") {
			const text = this.linesOf(keys);
			await storage.append(this.name, text);
			this.size = size + byteLength(text);
			this.lines += keys.length;
		} else {
			await this.rewrite();
		}
		this.condition = "sound";
		return true;
	}

	linesOf(keys: string[]): string {
		return keys.map((key) => changeLine(key, this.changes.get(key) ?? {})).join("");
	}

	private reportCondition(readable: number): void {
		if (this.condition === "newer") {
			this.context.warn(
				`${this.name} was written by a newer Everlink. It is left alone, and ${this.isOwn ? "nothing is added to it" : "not used"} until you update.`,
			);
		} else if (this.condition === "damaged") {
			this.context.warn(
				`${this.name} is damaged. Its ${readable} readable entries are used, and the file is ${this.isOwn ? "set aside before any change" : "left as it is, since this device does not write it"}.`,
			);
		}
	}

	private async rewrite(): Promise<void> {
		const { storage, clock } = this.context;
		const yieldIfDue = createYielder(clock);
		const lines = [headerLine(this.format)];
		for (const [key, change] of [...this.changes]) {
			if (lines.push(changeLine(key, change)) % 256 === 0) await yieldIfDue();
		}
		const text = lines.join("");
		const isFirst = this.isAbsent;
		this.isAbsent = false;
		await (isFirst ? storage.write(this.name, text) : replaceFile(storage, this.name, text));
		this.size = byteLength(text);
		this.lines = lines.length;
	}
}
