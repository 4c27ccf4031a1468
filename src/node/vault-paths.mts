import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { isNoteName } from "../notes/dialect";
import type { UnreadableNote } from "../vault/each-note";
import { causeOf } from "./file-errors.mts";
import { UsageError } from "./usage-error.mts";

export const PLUGIN_FOLDER = join(".obsidian", "plugins", "everlink");
const STATE_FOLDER = ".everlink";

/** A vault, or a folder of Markdown that stands in for one. */
export interface Vault {
	root: string;
	/** Where the settings and stores are. */
	folder: string;
	isObsidian: boolean;
}

function statOf(path: string, shown = path): Stats {
	try {
		return statSync(path);
	} catch (error) {
		throw new UsageError(`${shown}: ${causeOf(error)}.`);
	}
}

function isWithin(folder: string, path: string): boolean {
	const way = relative(folder, path);
	return !isAbsolute(way) && way.split(sep)[0] !== "..";
}

function nearestWith(marker: string, start: string): string | undefined {
	for (let folder = start; ; folder = dirname(folder)) {
		if (statSync(join(folder, marker), { throwIfNoEntry: false })?.isDirectory()) return folder;
		if (folder === dirname(folder)) return undefined;
	}
}

export function isInVault(file: string): boolean {
	return [".obsidian", STATE_FOLDER].some((marker) => nearestWith(marker, dirname(resolve(file))));
}

/** The nearest vault above the paths; else the nearest folder with our state; else the one they share. */
export function findVault(paths: string[]): Vault {
	const folders = paths.map((path) =>
		statOf(path).isDirectory() ? resolve(path) : dirname(resolve(path)),
	);
	const [root, ...others] = new Set(folders.map((folder) => nearestWith(".obsidian", folder)));
	if (others.length > 0)
		throw new UsageError("The paths are not all in one vault. Give one vault at a time.");
	if (root !== undefined) return { root, folder: join(root, PLUGIN_FOLDER), isObsidian: true };

	let shared = folders[0] ?? process.cwd();
	while (!folders.every((folder) => isWithin(shared, folder)) && shared !== dirname(shared))
		shared = dirname(shared);
	const home = nearestWith(STATE_FOLDER, shared) ?? shared;
	return { root: home, folder: join(home, STATE_FOLDER), isObsidian: false };
}

/** The notes at and under the paths, relative to the vault. A note with two names is listed once. */
export function listNotes(
	{ root }: Vault,
	paths: string[],
): { notes: string[]; unreadable: UnreadableNote[] } {
	const notes: string[] = [];
	const unreadable: UnreadableNote[] = [];
	const seen = new Set<string>();
	const linked: string[] = [];
	const nameOf = (path: string): string => relative(root, path).replaceAll(sep, "/");

	const visit = (path: string, real: string, isFolder: boolean, name = nameOf(path)): void => {
		if (seen.has(real) || !(isFolder || isNoteName(path))) return;
		seen.add(real);
		if (!isFolder) return void notes.push(name);
		try {
			const entries = readdirSync(path, { withFileTypes: true }).sort((a, b) =>
				a.name < b.name ? -1 : 1,
			);
			// Once per folder, as `join` and `relative` for each note would be slow.
			const [pathIn, realIn] = [join(path, sep), join(real, sep)];
			for (const entry of entries) {
				if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
				const inner = name === "" ? entry.name : `${name}/${entry.name}`;
				if (entry.isSymbolicLink()) linked.push(pathIn + entry.name);
				else visit(pathIn + entry.name, realIn + entry.name, entry.isDirectory(), inner);
			}
		} catch (error) {
			unreadable.push({
				note: name,
				reason: `the folder cannot be read (${causeOf(error)})`,
				missing: false,
			});
		}
	};

	for (const path of paths) {
		const isFolder = statOf(path).isDirectory();
		if (!isFolder && !isNoteName(path))
			throw new UsageError(`${path}: not a Markdown note (.md, .markdown, .mdx, .qmd or .Rmd).`);
		visit(resolve(path), realpathSync(path), isFolder);
	}
	// Links come last, so that a note goes by its own name where it has one. The list grows as it is read.
	for (const path of linked) {
		try {
			const real = realpathSync(path);
			// A link to a folder above would bring in all that lies beside the vault.
			if (!isWithin(real, realpathSync(dirname(path))))
				visit(path, real, statSync(real).isDirectory());
		} catch {
			// A link that leads nowhere is no note.
		}
	}
	return { notes, unreadable };
}
