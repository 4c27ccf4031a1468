import { type App, type CliData, type CliFlags, normalizePath, TFile } from "obsidian";
import { manyNotes, noteOf, type Scope, wholeNote } from "../commands/scopes";

/** These have the names and meanings that Obsidian's own commands give them. */
export const SCOPE_FLAGS = {
	path: { value: "<path>", description: "Only this note or folder, from the vault's root" },
	file: { value: "<name>", description: "Only the note with this name, found as a wikilink is" },
	active: { description: "Only the active note" },
} satisfies CliFlags;

function scopeOfFile(file: TFile): Scope {
	if ("refusal" in noteOf(file))
		throw new Error(`"${file.path}" is not a note or a canvas in this vault.`);
	// The path tells the runs of two notes with one name apart.
	return { ...wholeNote(file), name: `links in ${file.path}` };
}

function scopeOfPath({ vault }: App, path: string): Scope {
	const normalized = normalizePath(path.replace(/^\.(\/|$)/, ""));
	// This is what path="$folder/" becomes when a script has not set the variable.
	if (normalized === "/") throw new Error("To work on the whole vault, leave out path=.");
	const found = vault.getAbstractFileByPath(normalized);
	if (found instanceof TFile) return scopeOfFile(found);
	if (found) return manyNotes(`links in ${found.path}`, [found]);
	throw new Error(
		`There is no note or folder at "${path}". Give the whole path from the vault's root, as in path=Folder/Note.md.`,
	);
}

/** The notes that the flags name, or `undefined` when there is no such flag. */
export function givenScope(app: App, given: Partial<CliData>): Scope | undefined {
	const named = Object.keys(SCOPE_FLAGS).filter((name) => name in given);
	if (named.length > 1) throw new Error(`Give only one of ${named.join(" and ")}.`);
	if (named.length === 0) return undefined;
	const { path, file: name } = given;
	if (path !== undefined) return scopeOfPath(app, path);
	const file =
		name === undefined
			? app.workspace.getActiveFile()
			: app.metadataCache.getFirstLinkpathDest(name, "");
	if (file) return scopeOfFile(file);
	throw new Error(name === undefined ? "No note is active." : `There is no note named "${name}".`);
}
