import { type App, type Editor, MarkdownView, type TFile } from "obsidian";
import { messageOf } from "../../common/error-message";
import { checkNoteSize, decodeNote, NoteError, type NoteText } from "../../notes/note-text";
import { applyEdits } from "../../notes/text-edits";
import type { Notes, TextEdit } from "../../ports";

const MARK = "\ufeff";

/** The editor in which the note is open. In reading view, an edit through the editor would be lost. */
export function editorOf({ workspace }: App, path: string): Editor | undefined {
	const views = [
		workspace.getActiveViewOfType(MarkdownView),
		...workspace.getLeavesOfType("markdown").map(({ view }) => view),
	];
	const view = views.find(
		(each): each is MarkdownView =>
			each instanceof MarkdownView && each.file?.path === path && each.getMode() === "source",
	);
	return view?.editor;
}

function editInEditor(editor: Editor, change: (text: string) => TextEdit[]): void {
	const before = editor.getValue();
	const changes = change(before).map(({ start, end, text }) => ({
		from: editor.offsetToPos(start),
		to: editor.offsetToPos(end),
		text,
	}));
	if (changes.length === 0) return;
	// Last first, which gives the same text whether they are applied together or one by one.
	editor.transaction({ changes: changes.reverse() });
	// Another plugin may have made the editor read-only.
	if (editor.getValue() === before) throw new Error("its editor takes no changes");
}

export function obsidianNotes(app: App): Notes {
	const fileAt = (path: string): TFile => {
		const file = app.vault.getFileByPath(path);
		if (!file) throw NoteError.missing();
		return file;
	};

	/** Also for an open note: its editor shows bad bytes as U+FFFD, and our edit would have that saved. */
	const readFromDisk = async (file: TFile): Promise<NoteText> => {
		checkNoteSize(file.stat.size);
		const note = decodeNote(new Uint8Array(await app.vault.readBinary(file)));
		if (note.encoding === "utf-8") return note;
		throw new NoteError("the file is UTF-16, which Obsidian cannot edit; save it as UTF-8");
	};

	const attempt = async <T>(
		path: string,
		verb: string,
		work: (file: TFile) => Promise<T>,
	): Promise<T> => {
		try {
			return await work(fileAt(path));
		} catch (error) {
			if (error instanceof NoteError) throw error;
			fileAt(path);
			throw new NoteError(`the note cannot be ${verb} (${messageOf(error)})`);
		}
	};

	return {
		isObsidianVault: true,
		read: (path) =>
			attempt(path, "read", async (file) => {
				const { text } = await readFromDisk(file);
				return editorOf(app, file.path)?.getValue() ?? text;
			}),
		edit: (path, change) =>
			attempt(path, "written", async (file) => {
				const note = await readFromDisk(file);
				const editor = editorOf(app, file.path);
				if (editor) return editInEditor(editor, change);
				const edits = change(note.text);
				if (edits.length === 0) return;
				await app.vault.process(file, (data) => {
					// Whether Obsidian hands over a byte-order mark is not documented, so both are met.
					const text = data.startsWith(MARK) ? data.slice(1) : data;
					const mark = note.mark.length > 0 || text !== data ? MARK : "";
					return mark + applyEdits(text, text === note.text ? edits : change(text));
				});
			}),
		createdAt: (path) =>
			attempt(path, "read", ({ stat }) => Promise.resolve(Math.min(stat.ctime, stat.mtime))),
	};
}
