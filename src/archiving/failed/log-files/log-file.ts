import { decodeLoosely } from "../../../notes/loose-text";
import { toTimestamp } from "../../../pages/timestamp";
import type { Storage } from "../../../ports";
import { type Failure, failureKey } from "../../../stores/failed-log";
import { replaceFile } from "../../../stores/replace-file";
import { LogError, type ParsedLog } from "./columns";
import { parseCsvLog, writeCsvLog } from "./csv-log";
import { parseJsonLog, writeJsonLog } from "./json-log";

export const LOGS_FOLDER = "failed_logs";
export const LOG_FORMATS = ["csv", "json"] as const;
export type LogFormat = (typeof LOG_FORMATS)[number];

const OUR_PREFIX = "everlink-failed-log-";
const LARGEST_LOG_BYTES = 20 * 1024 * 1024;

/** An exported log, wherever it lies. */
export interface LogPlace {
	storage: Storage;
	name: string;
	/** Set for a file in another plugin's folder, which is never changed. */
	isForeign: boolean;
}

/** Returns the new file's name. An earlier export of the same second is not overwritten. */
export async function exportLog(
	storage: Storage,
	failures: Failure[],
	format: LogFormat,
	now: number,
): Promise<string> {
	for (let copy = 1; ; copy++) {
		const name = `${LOGS_FOLDER}/${OUR_PREFIX}${toTimestamp(now)}${copy > 1 ? `-${copy}` : ""}.${format}`;
		if ((await storage.size(name)) !== undefined) continue;
		await replaceFile(
			storage,
			name,
			format === "csv" ? writeCsvLog(failures) : writeJsonLog(failures),
		);
		return name;
	}
}

export function parseLog(bytes: Uint8Array): ParsedLog {
	const text = decodeLoosely(bytes);
	if (text === undefined) throw new LogError("it is not a text file; save it as CSV or JSON");
	if (text.trim() === "") throw new LogError("it is empty");
	const log = /^\s*[[{]/.test(text) ? parseJsonLog(text) : parseCsvLog(text);
	if (log.failures.length === 0 && log.problems.length > 0)
		throw new LogError("no row has both a URL and a note");
	return log;
}

export async function readLog({ storage, name }: LogPlace): Promise<ParsedLog> {
	const size = await storage.size(name);
	if (size !== undefined && size > LARGEST_LOG_BYTES)
		throw new LogError("it is too large (the limit is 20 MB)");
	const bytes = await storage.read(name);
	if (!bytes) throw new LogError("there is no such file");
	return parseLog(bytes);
}

/** Reads the file anew, since it may have been edited during the hours of a retry. */
export async function strikeFromLog(
	place: LogPlace,
	resolved: Failure[],
): Promise<"unchanged" | "shortened" | "deleted"> {
	if (place.isForeign || resolved.length === 0) return "unchanged";
	const keys = new Set(resolved.map(failureKey));
	const isGone = (failure: Failure): boolean => keys.has(failureKey(failure));
	const log = await readLog(place);
	const isEmptied = log.problems.length === 0 && log.failures.every(isGone);
	if (isEmptied && place.name.split("/").at(-1)?.startsWith(OUR_PREFIX)) {
		await place.storage.remove(place.name);
		return "deleted";
	}
	await replaceFile(place.storage, place.name, log.without(isGone));
	return "shortened";
}
