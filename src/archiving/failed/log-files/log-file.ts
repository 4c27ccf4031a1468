import { MEGABYTE } from "../../../common/sizes";
import { decodeLoosely, NOT_UTF_8 } from "../../../notes/loose-text";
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
const LARGEST_LOG_BYTES = 20 * MEGABYTE;

/** An exported log, wherever it lies. It is the user's file, and may have been through a spreadsheet. */
export interface LogPlace {
	storage: Pick<Storage, "size" | "read" | "remove">;
	name: string;
	/** Set for a file in another plugin's folder, which is never changed. */
	isForeign: boolean;
	/** Replaces the file's contents so that a crash loses nothing, and touches no other file. */
	replace(bytes: Uint8Array): Promise<void> | void;
}

export interface Log extends Pick<ParsedLog, "failures" | "problems"> {
	/** Why a row's note or URL may have been misread. */
	doubt?: string;
	/** The file's bytes without some rows, in the encoding that it had. */
	without(isGone: (failure: Failure) => boolean): Uint8Array;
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

export function parseLog(bytes: Uint8Array): Log {
	const decoded = decodeLoosely(bytes);
	if (!decoded) throw new LogError("it is not a text file; save it as CSV or JSON");
	const { text } = decoded;
	if (text.trim() === "") throw new LogError("it is empty");
	const log = /^\s*[[{]/.test(text) ? parseJsonLog(text) : parseCsvLog(text);
	if (log.failures.length === 0 && log.problems.length > 0)
		throw new LogError("no row has both a URL and a note");
	return {
		...log,
		doubt: decoded.isGuess ? NOT_UTF_8 : undefined,
		without: (isGone) => decoded.encode(log.without(isGone)),
	};
}

export async function readLog({ storage, name }: LogPlace): Promise<Log> {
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
	await place.replace(log.without(isGone));
	return "shortened";
}
