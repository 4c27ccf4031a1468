import * as v from "valibot";
import { parseJson } from "../common/json";

/**
 * A store's file is a header and then one change per line; the last line for a key counts.
 *
 *     {"everlink":"pending","version":1}
 *     {"key":"a","value":{…}}     sets a
 *     {"key":"a"}                 deletes it
 */
export interface RecordFormat<T> {
	name: string;
	version: number;
	schema: v.GenericSchema<unknown, T>;
}

/** What a line says about its key. Only a device's own file gives times. */
export interface Change<T> {
	/** Absent for a deletion. */
	value?: T;
	/** When the change was made. */
	at?: number;
	/** When the key was added, if that was earlier. */
	since?: number;
}

export interface ParsedRecords<T> {
	changes: Map<string, Change<T>>;
	lines: number;
	/** `torn`: a crash cut the last line short. `newer`: a later Everlink wrote the file. */
	condition: "sound" | "torn" | "damaged" | "newer";
}

const Time = v.optional(v.pipe(v.number(), v.finite()));
const Header = v.object({ everlink: v.string(), version: v.number() });

export function headerLine({ name, version }: RecordFormat<unknown>): string {
	return `${JSON.stringify({ everlink: name, version })}\n`;
}

export function changeLine(key: string, change: Change<unknown>): string {
	return `${JSON.stringify({ key, ...change })}\n`;
}

/** Keeps every line that can be read, whatever happened to the others. */
export async function parseRecords<T>(
	format: RecordFormat<T>,
	bytes: Uint8Array,
	yieldIfDue: () => Promise<void> | undefined,
): Promise<ParsedRecords<T>> {
	const [first = "", ...lines] = new TextDecoder().decode(bytes).split("\n");
	const changes = new Map<string, Change<T>>();
	const header = parseJson(Header, first);
	if (header && header.version > format.version) return { changes, lines: 0, condition: "newer" };

	const Line = v.object({
		key: v.string(),
		value: v.optional(format.schema),
		at: Time,
		since: Time,
	});
	const isCutHeader = lines.length === 0 && headerLine(format).startsWith(first);
	let isDamaged = header?.everlink !== format.name && !isCutHeader;
	for (const [index, line] of lines.entries()) {
		const change = line.trim() === "" ? null : parseJson(Line, line);
		if (change && (change.value !== undefined || change.at !== undefined))
			changes.set(change.key, change);
		else if (change) changes.delete(change.key);
		else if (change === undefined && index < lines.length - 1) isDamaged = true;
		if (index % 256 === 0) await yieldIfDue();
	}
	const condition = isDamaged ? "damaged" : lines.at(-1) === "" ? "sound" : "torn";
	return { changes, lines: lines.length, condition };
}
