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

export interface ParsedRecords<T> {
	records: Map<string, T>;
	lines: number;
	/** `torn`: a crash cut the last line short. `newer`: a later Everlink wrote the file. */
	condition: "sound" | "torn" | "damaged" | "newer";
}

const Header = v.object({ everlink: v.string(), version: v.number() });

export function headerLine({ name, version }: RecordFormat<unknown>): string {
	return `${JSON.stringify({ everlink: name, version })}\n`;
}

export function changeLine(key: string, value: unknown): string {
	return `${JSON.stringify({ key, value })}\n`;
}

/** Keeps every line that can be read, whatever happened to the others. */
export async function parseRecords<T>(
	format: RecordFormat<T>,
	bytes: Uint8Array,
	yieldIfDue: () => Promise<void> | undefined,
): Promise<ParsedRecords<T>> {
	const [first = "", ...lines] = new TextDecoder().decode(bytes).split("\n");
	const records = new Map<string, T>();
	const header = parseJson(Header, first);
	if (header && header.version > format.version) return { records, lines: 0, condition: "newer" };

	const Change = v.object({ key: v.string(), value: v.optional(format.schema) });
	const isCutHeader = lines.length === 0 && headerLine(format).startsWith(first);
	let isDamaged = header?.everlink !== format.name && !isCutHeader;
	for (const [index, line] of lines.entries()) {
		const change = line.trim() === "" ? null : parseJson(Change, line);
		if (change?.value !== undefined) records.set(change.key, change.value);
		else if (change) records.delete(change.key);
		else if (change === undefined && index < lines.length - 1) isDamaged = true;
		if (index % 256 === 0) await yieldIfDue();
	}
	const condition = isDamaged ? "damaged" : lines.at(-1) === "" ? "sound" : "torn";
	return { records, lines: lines.length, condition };
}
