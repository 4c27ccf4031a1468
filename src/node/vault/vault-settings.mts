import { join } from "node:path";
import type { Profile } from "../../profiles/profile";
import type { Settings } from "../../profiles/settings";
import { readSettings } from "../settings-file.mts";
import { UsageError } from "../usage-error.mts";
import type { Vault } from "./find-vault.mts";
import { hasEntry } from "./folders.mts";
import { SETTINGS_FILE } from "./markers.mts";

/** The keys that decide what is sent. */
const FILTERS: (keyof Profile)[] = [
	"bareUrls",
	"images",
	"properties",
	"ignoredDomains",
	"ignorePatterns",
	"includePatterns",
	"pathPatterns",
	"wordPatterns",
	"excludedPaths",
	"skipExcludedFiles",
	"allowPrivatePatterns",
	"substitutions",
];

function filtersOf({ activeProfile, profiles }: Settings): string {
	const each = Object.entries(profiles).map(([name, profile]) =>
		JSON.stringify([name, FILTERS.map((key) => profile[key])]),
	);
	return [activeProfile, ...each.sort()].join();
}

/** The settings of a vault, from whichever of its folders has them. In doubt it refuses. */
export function vaultSettings(vault: Vault, config?: string): Settings {
	if (config !== undefined) return readSettings(vault, config);
	const read = vault.settingsFolders
		.map((folder) => ({ folder, settings: readSettings({ ...vault, folder }) }))
		.filter(({ folder }) => hasEntry(join(folder, SETTINGS_FILE)));
	if (new Set(read.map(({ settings }) => filtersOf(settings))).size > 1) {
		const files = read.map(({ folder }) => join(folder, SETTINGS_FILE)).join(" and ");
		throw new UsageError(`${files} have different filters. Choose one with --config.`);
	}
	return read[0]?.settings ?? readSettings(vault);
}
