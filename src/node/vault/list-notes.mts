import { readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { isNoteName } from "../../notes/dialect";
import type { UnreadableNote } from "../../vault/each-note";
import { causeOf } from "../file-errors.mts";
import { UsageError } from "../usage-error.mts";
import { locate, type Vault } from "./find-vault.mts";
import { hasUndecodableName, isWithin, NOT_UTF8, notePath, statOf } from "./folders.mts";

/** The paths that name a single note, relative to the vault. */
export function namedNotes({ root }: Vault, paths: string[]): string[] {
	return paths.flatMap((path) => (statOf(path).isDirectory() ? [] : notePath(root, locate(path))));
}

export function throwIfNotNoteOrFolder(path: string): void {
	if (!statOf(path).isDirectory() && !isNoteName(path))
		throw new UsageError(
			`${path}: not a Markdown note (.md, .markdown, .mdx, .qmd or .Rmd) or a canvas (.canvas).`,
		);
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

	const visit = (
		path: string,
		real: string,
		isFolder: boolean,
		name = notePath(root, path),
	): void => {
		if (seen.has(real) || !(isFolder || isNoteName(path))) return;
		seen.add(real);
		if (hasUndecodableName(path))
			return void unreadable.push({ note: name, reason: NOT_UTF8, missing: false });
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
				if (entry.isSymbolicLink() && !hasUndecodableName(pathIn + entry.name))
					linked.push(pathIn + entry.name);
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
		throwIfNotNoteOrFolder(path);
		visit(locate(path), realpathSync(path), statOf(path).isDirectory());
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
