import { existsSync, lstatSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseSettings, type Settings } from "../profiles/settings";
import { parseSettingsJson } from "../profiles/settings-json";
import { causeOf, isMissing } from "./file-errors.mts";
import { UsageError } from "./usage-error.mts";
import type { Vault } from "./vault/find-vault.mts";

const LARGEST_BYTES = 5 * 1024 * 1024;

/** The part of a path that is a link to nothing, as when the settings are on a drive that is away. */
function danglingLinkIn(path: string): string | undefined {
	if (existsSync(path) || path === dirname(path)) return undefined;
	try {
		return lstatSync(path).isSymbolicLink() ? path : undefined;
	} catch {
		return danglingLinkIn(dirname(path));
	}
}

/** Any problem is fatal: running without a filter that the user wrote could publish what it guards. */
export function readSettings(vault: Vault, config?: string): Settings {
	const path = config ?? join(vault.folder, "data.json");
	let json: unknown;
	try {
		if (statSync(path).size > LARGEST_BYTES) throw new Error("it is too large (the limit is 5 MB)");
		json = parseSettingsJson(readFileSync(path));
	} catch (error) {
		const link = isMissing(error) ? danglingLinkIn(path) : undefined;
		if (link !== undefined)
			throw new UsageError(
				`${link} is a symbolic link that leads nowhere, so the settings cannot be read. Mend or remove it.`,
			);
		if (config === undefined && isMissing(error)) return parseSettings({}).settings;
		throw new UsageError(`${path}: ${causeOf(error)}.`);
	}
	const { settings, problems, isNewer } = parseSettings(json);
	if (isNewer) throw new UsageError(`${path}: written by a newer Everlink. Update to use it.`);
	if (problems.length > 0) throw new UsageError(`${path}: ${problems.join(" ")}`);
	return settings;
}
