import { existsSync, lstatSync, readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { withFullStop } from "../common/wording";
import type { SettingsFile } from "../profiles/files/combine-files";
import { parseJsonc } from "../profiles/files/jsonc";
import {
	LARGEST_SETTINGS_BYTES,
	settingsText,
	soundSettings,
	TOO_LARGE,
} from "../profiles/files/settings-json";
import { causeOf, isMissing } from "./file-errors.mts";
import { UsageError } from "./usage-error.mts";

/** The part of a path that is a link to nothing, as when the settings are on a drive that is away. */
function danglingLinkIn(path: string): string | undefined {
	if (existsSync(path) || path === dirname(path)) return undefined;
	try {
		return lstatSync(path).isSymbolicLink() ? path : undefined;
	} catch {
		return danglingLinkIn(dirname(path));
	}
}

/** Throws a `UsageError` for any problem. */
export function readSettings(path: string): SettingsFile {
	try {
		if (statSync(path).size > LARGEST_SETTINGS_BYTES) throw new Error(TOO_LARGE);
		return { ...soundSettings(parseJsonc(settingsText(readFileSync(path)))), path };
	} catch (error) {
		const link = isMissing(error) ? danglingLinkIn(path) : undefined;
		throw new UsageError(
			link === undefined
				? `${path}: ${withFullStop(causeOf(error))}`
				: `${link} is a symbolic link that leads nowhere, so the settings cannot be read. Mend or remove it.`,
		);
	}
}

/** Nothing only where it is certain that there is no such file. */
export function readSettingsIfAny(path: string): SettingsFile[] {
	let isStream = false;
	try {
		const stats = statSync(path);
		isStream = !stats.isFile() && !stats.isDirectory();
	} catch (error) {
		if (isMissing(error) && danglingLinkIn(path) === undefined) return [];
	}
	// Reading a pipe or a device might never end.
	if (isStream) throw new UsageError(`${path}: it is not a regular file.`);
	return [readSettings(path)];
}
