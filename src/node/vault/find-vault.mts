import { realpathSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { UsageError } from "../usage-error.mts";
import { isFolder, isWithin, namesIn, statOf, upFrom } from "./folders.mts";
import {
	configFoldersIn,
	hasNoteState,
	hasOwnSettings,
	hasSettingsInState,
	obsidianVaultAround,
	ownerOf,
	PLUGIN_FILES,
	PLUGIN_FOLDER,
	repositoryAround,
	STATE_FOLDER,
	USUAL_CONFIG,
} from "./markers.mts";

/** A vault, or a folder of Markdown that stands in for one. */
export interface Vault {
	root: string;
	/** Where the stores are. */
	folder: string;
	/** The nearest folder with settings for the paths that were given, or else the root. */
	owner: string;
	/** Every folder that may hold a `data.json` for it. */
	settingsFolders: string[];
	/** The names of Obsidian's configuration folders. */
	configs: string[];
	isObsidian: boolean;
}

const folderOf = (path: string): string => (statOf(path).isDirectory() ? path : dirname(path));

/** The absolute path. A symbolic link into a vault is followed, unless it lies in another vault. */
export function locate(path: string): string {
	statOf(path);
	const [given, real] = [resolve(path), realpathSync(path)];
	if (given === real) return given;
	const realOwner = ownerOf(folderOf(real));
	if (realOwner === undefined) return given;
	const owner = ownerOf(folderOf(given));
	return owner === undefined || realpathSync(owner) === realOwner ? real : given;
}

function obsidianVault(root: string, owner: string): Vault {
	const configs = configFoldersIn(root);
	const pluginFolders = configs.map((config) => join(root, config, PLUGIN_FOLDER));
	// Version 0.1 took a vault with a renamed configuration folder for a plain folder.
	const wasPlain = !configs.includes(USUAL_CONFIG) && hasNoteState(root);
	const settingsFolders = wasPlain ? [join(root, STATE_FOLDER), ...pluginFolders] : pluginFolders;
	const inUse = settingsFolders.find((folder) =>
		namesIn(folder).some((name) => !PLUGIN_FILES.includes(name)),
	);
	const folder = inUse ?? pluginFolders[0] ?? root;
	return { root, folder, owner, settingsFolders, configs, isObsidian: true };
}

/**
 * The nearest folder with settings or state; else the repository's root; else the folder itself.
 * State without settings is not shared with the repositories below it, or from the home folder.
 */
function plainRoot(start: string): string {
	const repository = repositoryAround(start);
	const isShared = (folder: string): boolean =>
		repository === undefined
			? folder === start || folder !== homedir()
			: isWithin(repository, folder);
	const inUse = upFrom(start).find(
		(folder) => hasOwnSettings(folder) || (isShared(folder) && hasNoteState(folder)),
	);
	return inUse ?? repository ?? start;
}

/** The vault that the paths are in, or the root that stands in for one. */
export function findVault(paths: string[]): Vault {
	const folders = [...new Set(paths.map((path) => folderOf(locate(path))))];
	const [vault, ...others] = new Set(folders.map(obsidianVaultAround));
	if (others.length > 0)
		throw new UsageError("The paths are not all in one vault. Give one vault at a time.");

	const [first = process.cwd()] = folders;
	const shared =
		upFrom(first).find((above) => folders.every((folder) => isWithin(above, folder))) ?? first;
	if (vault !== undefined) return obsidianVault(vault, ownerOf(shared) ?? vault);

	const root = plainRoot(shared);
	return {
		root,
		folder: join(root, STATE_FOLDER),
		// State further down does not take a folder out of the settings above it.
		owner: ownerOf(root) ?? root,
		settingsFolders: [join(upFrom(root).find(hasSettingsInState) ?? root, STATE_FOLDER)],
		configs: [],
		isObsidian: false,
	};
}

export function isInVault(file: string): boolean {
	const { isObsidian, folder } = findVault([dirname(resolve(file))]);
	return isObsidian || isFolder(folder);
}

/** The folders up to three levels below this one that have a state folder of their own. */
function stateBelow(folder: string, levels = 3): string[] {
	if (levels === 0) return [];
	return namesIn(folder)
		.filter((name) => !name.startsWith(".") && name !== "node_modules")
		.map((name) => join(folder, name))
		.filter(isFolder)
		.flatMap((inner) => (hasNoteState(inner) ? inner : stateBelow(inner, levels - 1)));
}

/** After `archive docs` outside a repository, the run to take back is in the state folder of `docs`. */
export function folderToUndo(path: string): string {
	const { folder, isObsidian } = findVault([path]);
	if (isObsidian || isFolder(folder)) return path;
	const [only = path, ...others] = stateBelow(path);
	if (others.length === 0) return only;
	throw new UsageError(`There are runs in ${[only, ...others].join(" and ")}. Name one of them.`);
}
