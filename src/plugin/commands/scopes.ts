import { type App, type Editor, type TAbstractFile, TFile, TFolder } from "obsidian";
import { findLinks } from "../../notes/find-links";
import type { Link } from "../../notes/link";
import { isWithin, pickLinks, type Target } from "../../notes/targets";
import { archiveLinkFinder } from "../../profiles/archive-links";
import type { Context } from "../context";
import { editorOf } from "../host/obsidian-notes";

/** What a command works on. */
export interface Scope {
	/** Completes "Archive …". */
	name: string;
	targets: Target[];
	/** The notes that the user chose one by one. They are done even where they are excluded. */
	namedNotes?: string[];
	handPicked: boolean;
	/** A run over many notes is confirmed first, and waits behind the note at hand. */
	isWide: boolean;
}

export function activeNote({ workspace }: App): TFile | undefined {
	const file = workspace.getActiveFile();
	return file?.extension === "md" ? file : undefined;
}

export function wholeNote({ path, basename }: TFile): Scope {
	return {
		name: `links in ${basename}`,
		targets: [{ note: path }],
		namedNotes: [path],
		handPicked: false,
		isWide: false,
	};
}

function picked(name: string, target: Target): Scope {
	return { name, targets: [target], handPicked: true, isWide: false };
}

/** The selection if there is one, else the whole note. */
export function noteOrSelection(app: App, file: TFile, editor = editorOf(app, file.path)): Scope {
	if (!editor?.somethingSelected()) return wholeNote(file);
	const spans = editor.listSelections().map(({ anchor, head }) => {
		const ends = [editor.posToOffset(anchor), editor.posToOffset(head)];
		return { start: Math.min(...ends), end: Math.max(...ends) };
	});
	const isSelected = (link: Link): boolean => spans.some((span) => isWithin(link, span));
	return picked(
		`selected links in ${file.basename}`,
		pickLinks(file.path, editor.getValue(), isSelected),
	);
}

export interface PointedLink {
	url: string;
	scope: Scope;
}

/** On an archive link, the cursor means the link that it belongs to. */
export function linkAtCursor(
	{ settings }: Context,
	file: TFile,
	editor: Editor,
): PointedLink | undefined {
	const cursor = editor.posToOffset(editor.getCursor());
	const text = editor.getValue();
	const pairs = archiveLinkFinder(settings.profile, () => [])(findLinks(text));
	const { link } =
		pairs.find(
			(pair) => pair.link.start <= cursor && cursor <= (pair.archiveLink?.link ?? pair.link).end,
		) ?? {};
	if (!link) return undefined;
	const target = pickLinks(file.path, text, ({ start }) => start === link.start);
	return { url: link.url, scope: picked(`a link in ${file.basename}`, target) };
}

export function linksTo(note: string, urls: string[]): Scope {
	return picked(urls[0] ?? "a link", { note, urls });
}

function notesUnder(file: TAbstractFile): TFile[] {
	if (file instanceof TFolder) return file.children.flatMap(notesUnder);
	return file instanceof TFile && file.extension === "md" ? [file] : [];
}

export function manyNotes(name: string, files: TAbstractFile[]): Scope {
	const paths = new Set(files.flatMap(notesUnder).map(({ path }) => path));
	return {
		name,
		targets: [...paths].sort().map((note) => ({ note })),
		namedNotes: files.flatMap((file) => (file instanceof TFile ? file.path : [])),
		handPicked: false,
		isWide: true,
	};
}

export function wholeVault({ vault }: App): Scope {
	return manyNotes("all links in vault", [vault.getRoot()]);
}
