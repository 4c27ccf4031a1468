import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { COMMITTED_FILE } from "../../profiles/files/combine-files";
import { hasEntry, isBrokenLink, isFolder, namesIn, upFrom } from "./folders.mts";

export const STATE_FOLDER = ".everlink";
export const SETTINGS_FILE = "data.json";
export const USUAL_CONFIG = ".obsidian";
/** Relative to a configuration folder. */
export const PLUGIN_FOLDER = join("plugins", "everlink");
export const PLUGIN_FILES = ["main.js", "manifest.json", "styles.css"];

const OBSIDIAN_ENTRIES = [PLUGIN_FOLDER, "core-plugins.json", "community-plugins.json"];
/** Other tools have an `app.json` too. Obsidian's is empty at first, and then has keys like these. */
const OBSIDIAN_APP_JSON =
	/^\s*\{\s*\}\s*$|"(userIgnoreFilters|attachmentFolderPath|alwaysUpdateLinks|promptDelete|livePreview)"/;

function isConfigFolder(path: string, name: string): boolean {
	if (name === USUAL_CONFIG) return isFolder(path) || isBrokenLink(path);
	if (OBSIDIAN_ENTRIES.some((entry) => hasEntry(join(path, entry)))) return true;
	try {
		return OBSIDIAN_APP_JSON.test(readFileSync(join(path, "app.json"), "utf8"));
	} catch {
		// What cannot be looked into is judged by its name, so that its filters are not passed over.
		return name.startsWith(`${USUAL_CONFIG}-`) && (isFolder(path) || isBrokenLink(path));
	}
}

/** The names of Obsidian's configuration folders in a folder. Each device may have its own. */
export function configFoldersIn(folder: string, names = namesIn(folder)): string[] {
	const dotted = names.filter((name) => name.startsWith(".")).sort();
	return [...new Set([USUAL_CONFIG, ...dotted])].filter((name) =>
		isConfigFolder(join(folder, name), name),
	);
}

export function hasCommittedSettings(folder: string): boolean {
	return hasEntry(join(folder, COMMITTED_FILE));
}

export function hasSettingsInState(folder: string): boolean {
	const state = join(folder, STATE_FOLDER);
	return hasEntry(join(state, SETTINGS_FILE)) || isBrokenLink(state);
}

/** Whether the user has given a folder of Markdown settings of its own. */
export function hasOwnSettings(folder: string): boolean {
	return hasCommittedSettings(folder) || hasSettingsInState(folder);
}

export function obsidianVaultAround(folder: string): string | undefined {
	return upFrom(folder).find((above) => configFoldersIn(above).length > 0);
}

/** The nearest folder whose settings apply to the notes in this one. */
export function ownerOf(folder: string): string | undefined {
	const vault = obsidianVaultAround(folder);
	return upFrom(folder).find(
		vault === undefined
			? hasOwnSettings
			: (above) => above === vault || hasCommittedSettings(above),
	);
}

/** A repository in the home folder holds dotfiles, and is not the root of every project below. */
export function repositoryAround(folder: string): string | undefined {
	return upFrom(folder).find(
		(above) => hasEntry(join(above, ".git")) && (above === folder || above !== homedir()),
	);
}

/** What a state folder holds only once it has been used for notes. */
const NOTE_STATE = /^(data\.json|undo|runs|failed|health)/;

/** False for a state folder that a command on URLs left behind, as those of version 0.1 did. */
export function hasNoteState(folder: string): boolean {
	const state = join(folder, STATE_FOLDER);
	const names = namesIn(state);
	return isFolder(state) && (names.length === 0 || names.some((name) => NOTE_STATE.test(name)));
}
