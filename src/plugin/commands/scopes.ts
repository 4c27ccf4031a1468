import { type App, type TAbstractFile, TFile, TFolder } from "obsidian";
import type { Target } from "../../notes/targets";
import { isOutsideVault } from "../host/obsidian-notes";
import { tell } from "../notices";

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

/** Why a command cannot work here, in sentences for the user. */
export interface Refusal {
	refusal: string;
}

const OUTSIDE =
	"This file is outside the vault, and Everlink leaves such files alone. Move it into the vault first.";
const NO_NOTE =
	"This text is not part of a Markdown note or a canvas, so Everlink cannot archive its links.";

/** Does the work, or tells the user why it cannot be done. */
export function unlessRefused<T extends object>(
	subject: T | Refusal,
	work: (subject: T) => unknown,
): unknown {
	return "refusal" in subject ? tell(subject.refusal) : work(subject);
}

/** Of the formats that Everlink reads, Obsidian opens only these two. */
export function isNotePath(path: string): boolean {
	return /\.(md|canvas)$/i.test(path);
}

export function notePathsOf({ vault }: App): string[] {
	return vault.getFiles().flatMap(({ path }) => (isNotePath(path) ? path : []));
}

/** The file, if it is a note that Everlink may work on. */
export function noteOf(file: TFile | null): TFile | Refusal {
	if (file && isOutsideVault(file.path)) return { refusal: OUTSIDE };
	return file && isNotePath(file.path) ? file : { refusal: NO_NOTE };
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

export function picked(name: string, target: Target): Scope {
	return { name, targets: [target], handPicked: true, isWide: false };
}

export function linksTo(note: string, urls: string[]): Scope {
	return picked(urls[0] ?? "a link", { note, urls });
}

function notesUnder(file: TAbstractFile): TFile[] {
	if (file instanceof TFolder) return file.children.flatMap(notesUnder);
	return file instanceof TFile && isNotePath(file.path) ? [file] : [];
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

export const WHOLE_VAULT = "all links in vault";

export function wholeVault({ vault }: App): Scope {
	return manyNotes(WHOLE_VAULT, [vault.getRoot()]);
}
