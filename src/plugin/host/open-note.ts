import { EditorView } from "@codemirror/view";
import { type App, type Editor, MarkdownView, type TFile } from "obsidian";
import { applyEdits } from "../../notes/text-edits";
import type { TextEdit } from "../../ports";

/** Naming an origin keeps CodeMirror from joining our edit to the user's last undo step. */
const ORIGIN = "everlink";
/** A save may return early while another is under way, or be overtaken by typing. */
const SAVE_ATTEMPTS = 3;
const NO_CHANGES = "its editor takes no changes";

/** The view in which the note is open. In reading view, an edit through the editor would be lost. */
export function editingViewOf({ workspace }: App, path: string): MarkdownView | undefined {
	const views = [
		workspace.getActiveViewOfType(MarkdownView),
		...workspace.getLeavesOfType("markdown").map(({ view }) => view),
	];
	return views.find(
		(each): each is MarkdownView =>
			each instanceof MarkdownView && each.file?.path === path && each.getMode() === "source",
	);
}

export function editorOf(app: App, path: string): Editor | undefined {
	return editingViewOf(app, path)?.editor;
}

/** Unlike Obsidian's own methods, this neither scrolls nor lets live preview drop changes to the properties. */
function dispatchEdits(view: EditorView, edits: TextEdit[]): void {
	if (view.state.readOnly) throw new Error(NO_CHANGES);
	const changes = edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
	view.dispatch({ changes, filter: false, userEvent: ORIGIN });
}

function transactEdits(editor: Editor, edits: TextEdit[]): void {
	const changes = edits.map(({ start, end, text }) => ({
		from: editor.offsetToPos(start),
		to: editor.offsetToPos(end),
		text,
	}));
	const { left, top } = editor.getScrollInfo();
	// Last first, which gives the same text whether they are applied together or one by one.
	editor.transaction({ changes: changes.reverse() }, ORIGIN);
	editor.scrollTo(left, top);
}

/** Makes all of the edits as one undo step, or throws and makes none. */
function editInEditor(editor: Editor, edits: TextEdit[]): void {
	const before = editor.getValue();
	// Obsidian's typings do not promise this property.
	const { cm } = editor as { cm?: unknown };
	if (cm instanceof EditorView) dispatchEdits(cm, edits);
	else transactEdits(editor, edits);
	const after = editor.getValue();
	if (after === applyEdits(before, edits).replace(/\r\n?/g, "\n")) return;
	if (after === before) throw new Error(NO_CHANGES);
	editor.undo();
	throw new Error("its editor took only a part of the change; try again in source mode");
}

async function saveNow(view: MarkdownView, file: TFile): Promise<void> {
	for (let attempt = 0; attempt < SAVE_ATTEMPTS; attempt++) {
		const text = view.editor.getValue();
		await view.save();
		const saved = (await view.app.vault.read(file)).replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
		// A view saves its note as it leaves it.
		if (view.file !== file || saved === text || saved === view.editor.getValue()) return;
	}
	throw new Error("its editor did not save the change");
}

/** Resolves once the edits are on disk, where the editor alone would put them two seconds later. */
export async function editAndSave(
	view: MarkdownView,
	file: TFile,
	edits: TextEdit[],
): Promise<void> {
	const { editor } = view;
	editInEditor(editor, edits);
	const edited = editor.getValue();
	try {
		await saveNow(view, file);
	} catch (error) {
		// Once the user has typed on, the last undo step is theirs.
		if (view.file === file && editor.getValue() === edited) editor.undo();
		throw error;
	}
}
