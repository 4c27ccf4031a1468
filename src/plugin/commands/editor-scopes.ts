import { type App, type Editor, MarkdownView, type TFile } from "obsidian";
import { findLinks } from "../../notes/find-links";
import { parseNote } from "../../notes/formats/parse-note";
import type { Link } from "../../notes/link";
import { isWithin, pickLinks } from "../../notes/targets";
import { archiveLinkFinder } from "../../profiles/archive-links";
import type { Context } from "../context";
import { editedCardOf, fileOfEditor } from "../host/canvas-view";
import { editorOf } from "../host/open-note";
import { findExcerpt } from "./excerpt";
import { isNotePath, noteOf, picked, type Refusal, type Scope, wholeNote } from "./scopes";

const UNSAVED =
	"This text is not saved in its note yet. Finish editing it and try again, or open the note as Markdown.";
const AMBIGUOUS =
	"This text stands in its note more than once, so Everlink cannot tell which is meant. Open the note in source mode and try there.";

/** An editor and its file. In a card, an embed, a hover preview or a table cell, it holds only an excerpt. */
export interface EditorPlace {
	file: TFile | null;
	editor?: Editor;
}

/** Where the user is working, unless that is neither an editor nor a note. */
export function activePlace(app: App): EditorPlace | undefined {
	const active = app.workspace.activeEditor;
	const isReading = active instanceof MarkdownView && active.getMode() !== "source";
	if (active?.editor && !isReading)
		return { file: fileOfEditor(app, active.file), editor: active.editor };
	const file = app.workspace.getActiveFile();
	return file && isNotePath(file.path) ? { file, editor: editorOf(app, file.path) } : undefined;
}

/** The scope of some links of an editor's text, at the places that they have in the whole note. */
export async function scopeOfLinks(
	{ app, engine }: Context,
	file: TFile | null,
	{ what, text, links }: { what: string; text: string; links: Link[] },
): Promise<Scope | Refusal> {
	const note = noteOf(file);
	if ("refusal" in note) return note;
	const whole = editorOf(app, note.path)?.getValue() ?? (await engine.ports.notes.read(note.path));
	const parsed = parseNote(note.path, whole, engine.ports.notes);
	const card = editedCardOf(app, note.path);
	const part = parsed.parts.find((each) => each.card === card) ?? { start: 0, text: parsed.text };
	const [toPart, rival] = findExcerpt(part.text, text);
	if (!toPart || rival) return { refusal: rival ? AMBIGUOUS : UNSAVED };
	const starts = new Set(links.map(({ start }) => part.start + toPart(start)));
	const target = pickLinks(parsed, ({ start }) => starts.has(start));
	return picked(`${what} in ${note.basename}`, target);
}

/** The selection if there is one, else the whole note. */
export async function noteOrSelection(
	context: Context,
	{ file, editor }: EditorPlace,
): Promise<Scope | Refusal> {
	if (!editor?.somethingSelected()) return noteScope(file);
	const spans = editor.listSelections().map(({ anchor, head }) => {
		const ends = [editor.posToOffset(anchor), editor.posToOffset(head)];
		return { start: Math.min(...ends), end: Math.max(...ends) };
	});
	const text = editor.getValue();
	const links = findLinks(text).filter((link) => spans.some((span) => isWithin(link, span)));
	return scopeOfLinks(context, file, { what: "selected links", text, links });
}

export function noteScope(file: TFile | null): Scope | Refusal {
	const note = noteOf(file);
	return "refusal" in note ? note : wholeNote(note);
}

export interface PointedLink {
	url: string;
	/** The address of the archive link that the note has for it. */
	archiveLink?: string;
	scopeOf: () => Promise<Scope | Refusal>;
}

/** On an archive link, the cursor means the link that it belongs to. */
export function linkAtCursor(
	context: Context,
	file: TFile | null,
	editor: Editor,
): PointedLink | undefined {
	const cursor = editor.posToOffset(editor.getCursor());
	const text = editor.getValue();
	const pairs = archiveLinkFinder(context.settings.profile)(findLinks(text));
	const { link, archiveLink } =
		pairs.find(
			(pair) => pair.link.start <= cursor && cursor <= (pair.archiveLink?.link ?? pair.link).end,
		) ?? {};
	if (!link) return undefined;
	return {
		url: link.url,
		archiveLink: archiveLink?.link.url,
		scopeOf: () => scopeOfLinks(context, file, { what: "a link", text, links: [link] }),
	};
}
