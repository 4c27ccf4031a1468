import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../common/error-message";
import { decodeLoosely } from "../notes/loose-text";
import { parseSettings, type Settings } from "../profiles/settings";
import { causeOf, isMissing } from "./file-errors.mts";
import { UsageError } from "./usage-error.mts";
import type { Vault } from "./vault-paths.mts";

const LARGEST_BYTES = 5 * 1024 * 1024;

/** Any problem is fatal: running without a filter that the user wrote could publish what it guards. */
export function readSettings(vault: Vault, config?: string): Settings {
	const path = config ?? join(vault.folder, "data.json");
	let text: string | undefined;
	try {
		if (statSync(path).size > LARGEST_BYTES) throw new Error("it is too large (the limit is 5 MB)");
		text = decodeLoosely(readFileSync(path));
	} catch (error) {
		if (config === undefined && isMissing(error)) return parseSettings({}).settings;
		throw new UsageError(`${path}: ${causeOf(error)}.`);
	}
	let json: unknown;
	try {
		json = JSON.parse(text ?? "");
	} catch (error) {
		throw new UsageError(`${path}: not valid JSON (${messageOf(error)}).`);
	}
	const { settings, problems, isNewer } = parseSettings(json);
	if (isNewer) throw new UsageError(`${path}: written by a newer Everlink. Update to use it.`);
	if (problems.length > 0) throw new UsageError(`${path}: ${problems.join(" ")}`);
	return settings;
}
