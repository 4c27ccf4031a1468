import type { App, Editor, TFile } from "obsidian";
import { markdownLink } from "../../notes/escaping";
import { findLinks } from "../../notes/find-links";
import { readUrl } from "../../pages/read-url";
import { livePage } from "../../pages/web-url";
import { insertingMode } from "../../profiles/profile";
import { describeSkip } from "../../profiles/skip";
import { compileUrlRules } from "../../profiles/url-rules";
import { fetchTitle } from "../../urls/page-title";
import { type Context, runSpecFor } from "../context";
import { askForText } from "../dialogs/prompts";
import { fileOfEditor } from "../host/canvas-view";
import { editorOf } from "../host/open-note";
import { tell, whileShowing } from "../notices";
import { archive } from "./archive";
import { scopeOfLinks } from "./editor-scopes";
import { noteOf } from "./scopes";

/** A selection with any of this would be damaged by becoming a label, so it is left as it is. */
const MARKUP = /[\n[\]`*_<>|$~=%#\\]|:\/\/|^(?:[-+]|\d+[.)]) /;

async function urlOnClipboard(): Promise<string> {
	try {
		const text = (await activeWindow.navigator.clipboard.readText()).trim();
		return /^https?:\/\/\S+$/i.test(text) ? text : "";
	} catch {
		// The user, or a phone, may refuse access.
		return "";
	}
}

/** Returns a function that finds the editor again after a wait. That of a card or a cell has no substitute. */
function followEditor(app: App, note: TFile, editor: Editor): () => Editor | undefined {
	if (editor === editorOf(app, note.path)) return () => editorOf(app, note.path);
	return () => {
		const active = app.workspace.activeEditor;
		return active?.editor === editor && fileOfEditor(app, active.file) === note
			? editor
			: undefined;
	};
}

/** The clipboard's URL is only offered, since archiving publishes it. The titled link goes in at once, and its archive link follows. */
export async function insertArchivedLink(
	context: Context,
	file: TFile | null,
	editor: Editor,
): Promise<void> {
	const { app, engine } = context;
	const note = noteOf(file);
	if ("refusal" in note) return tell(note.refusal);
	const currentEditor = followEditor(app, note, editor);
	const route = compileUrlRules(runSpecFor(context, { title: "Insert archived link" }).profile);
	const problemOf = (text: string): string | undefined => {
		const routed = route(readUrl(text) ?? "");
		return "reason" in routed ? `This is not archived (${describeSkip(routed)}).` : undefined;
	};
	const selected = editor.getSelection();
	const label = MARKUP.test(selected.trim()) ? "" : selected.trim();
	const answer = await askForText(context, {
		title: "Insert archived link",
		action: "Insert",
		label: "URL",
		value: await urlOnClipboard(),
		problemOf,
	});
	const url = readUrl(answer ?? "");
	if (url === undefined) return;
	const liveTitle = async (): Promise<string | undefined> =>
		(await fetchTitle(engine.network, livePage(url), engine.closing))?.title;
	const title = label || (await whileShowing("Reading the page's title…", liveTitle));

	const current = currentEditor();
	if (!current)
		return tell(`The editor of ${note.basename} was closed, so the link was not inserted.`);
	const text = markdownLink(title ?? url, url);
	// Only the selection that became the label is replaced; one made during the wait is the user's.
	const isLabel = label !== "" && current.getSelection() === selected;
	const start = isLabel
		? current.posToOffset(current.getCursor("from")) + selected.indexOf(label)
		: current.posToOffset(current.getCursor("to"));
	const end = start + (isLabel ? label.length : 0);
	current.replaceRange(text, current.offsetToPos(start), current.offsetToPos(end));
	const edited = current.getValue();
	if (!edited.startsWith(text, start))
		return tell("The editor did not take the link here. Put the cursor in the note's text.");
	current.setCursor(current.offsetToPos(start + text.length));
	const links = findLinks(edited).filter((link) => link.end === start + text.length);
	const scope = await scopeOfLinks(context, note, { what: "a link", text: edited, links });
	if ("refusal" in scope) return tell(`The link is inserted, but not archived. ${scope.refusal}`);
	await archive(
		context,
		{ ...scope, name: url },
		{ mode: insertingMode(context.settings.profile) },
	);
}
