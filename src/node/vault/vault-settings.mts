import { basename, dirname, join, resolve } from "node:path";
import {
	combineFiles,
	COMMITTED_FILE,
	mapWritten,
	pluginFile,
	type SettingsFile,
} from "../../profiles/files/combine-files";
import { FILTERS } from "../../profiles/files/combine-values";
import { parseSettings, type Settings } from "../../profiles/settings";
import { readSettings, readSettingsIfAny } from "../settings-file.mts";
import { UsageError } from "../usage-error.mts";
import type { Vault } from "./find-vault.mts";
import { realOrSame, upFrom } from "./folders.mts";
import { hasCommittedSettings, SETTINGS_FILE, STATE_FOLDER } from "./markers.mts";
import { globsForRoot } from "./root-globs.mts";

/** A settings file, with the folder that the paths in it are relative to. */
interface Found {
	file: SettingsFile;
	folder: string;
}

function filtersOf({ activeProfile, profiles }: Settings): string {
	const each = Object.entries(profiles).map(([name, profile]) =>
		JSON.stringify([name, FILTERS.map((key) => profile[key])]),
	);
	return [activeProfile, ...each.sort()].join();
}

/** Each device may have a configuration folder of its own, and then none of them has the last word. */
function dataFile({ root, settingsFolders }: Vault): Found[] {
	const files = settingsFolders.flatMap((folder) => readSettingsIfAny(join(folder, SETTINGS_FILE)));
	if (new Set(files.map(({ settings }) => filtersOf(settings))).size > 1) {
		const paths = files.map(({ path }) => path).join(" and ");
		throw new UsageError(`${paths} have different filters. Choose one with --config.`);
	}
	return files.slice(0, 1).map((file) => {
		const holder = dirname(file.path);
		return basename(holder) === STATE_FOLDER
			? { file, folder: dirname(holder) }
			: { file: pluginFile(file.path, file.settings), folder: root };
	});
}

/** The path of every `everlink.json` that applies, the nearest first. */
function committedPaths({ owner }: Vault): string[] {
	const given = upFrom(owner).filter(hasCommittedSettings);
	const known = new Set(given.map(realOrSame));
	// A vault that is reached through a symbolic link has other folders above it too.
	const real = upFrom(realOrSame(owner)).filter(
		(folder) => !known.has(folder) && hasCommittedSettings(folder),
	);
	return [...given, ...real].map((folder) => join(folder, COMMITTED_FILE));
}

function foundFiles(vault: Vault): Found[] {
	const committed = committedPaths(vault)
		.flatMap(readSettingsIfAny)
		.map((file) => ({ file, folder: dirname(file.path) }));
	return [...committed, ...dataFile(vault)].sort((a, b) => b.folder.length - a.folder.length);
}

function namedFile(vault: Vault, config: string): Found {
	const path = resolve(config);
	const folder = committedPaths(vault).includes(path) ? dirname(path) : vault.root;
	return { file: readSettings(config), folder };
}

/** Notes are known by their path from the root, which need not be the folder of the settings. */
function forRoot(root: string, { file, folder }: Found): SettingsFile {
	if (folder === root) return file;
	return mapWritten(file, (values) => {
		if (values.pathPatterns?.length)
			throw new UsageError(
				`${file.path}: pathPatterns cannot be applied to notes whose root is ${root}. Use excludedPaths instead.`,
			);
		return { ...values, excludedPaths: globsForRoot(root, folder, values.excludedPaths ?? []) };
	});
}

/** The settings of a vault, from all the files that apply to it or else from `config`. In doubt it refuses. */
export function vaultSettings(vault: Vault, config?: string): Settings {
	const found = config === undefined ? foundFiles(vault) : [namedFile(vault, config)];
	const [first, ...others] = found.map((each) => forRoot(vault.root, each));
	return first ? combineFiles([first, ...others]) : parseSettings({}).settings;
}

/** A sentence for each `everlink.json` that `config` takes the place of. */
export function unusedSettingsSentences(vault: Vault, config?: string): string[] {
	if (config === undefined) return [];
	return committedPaths(vault)
		.filter((path) => path !== resolve(config))
		.map((path) => `The filters in ${path} do not apply, because --config names another file.`);
}
