import { type App, type Editor, MarkdownView, type TFile } from "obsidian";
import { messageOf } from "../../common/error-message";
import { fileDate, type FileTimes, modifiedAfterEdit } from "../../notes/file-date";
import {
	checkEditedSize,
	checkNoteSize,
	decodeNote,
	encodeNote,
	NoteError,
	type NoteText,
} from "../../notes/note-text";
import { applyEdits } from "../../notes/text-edits";
import type { EditOptions, Notes, TextEdit } from "../../ports";

const MARK = "\ufeff";

/** The view in which the note is open. In reading view, an edit through the editor would be lost. */
function editingViewOf({ workspace }: App, path: string): MarkdownView | undefined {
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

function timesOf({ stat }: TFile): FileTimes {
	return { born: stat.ctime, modified: stat.mtime };
}

/** Returns whether anything was changed. */
function editInEditor(editor: Editor, change: (text: string) => TextEdit[]): boolean {
	const before = editor.getValue();
	const changes = change(before).map(({ start, end, text }) => ({
		from: editor.offsetToPos(start),
		to: editor.offsetToPos(end),
		text,
	}));
	if (changes.length === 0) return false;
	// Last first, which gives the same text whether they are applied together or one by one.
	editor.transaction({ changes: changes.reverse() });
	// Another plugin may have made the editor read-only.
	if (editor.getValue() === before) throw new Error("its editor takes no changes");
	return true;
}

export function obsidianNotes(app: App): Notes {
	const fileAt = (path: string): TFile => {
		const file = app.vault.getFileByPath(path);
		if (!file) throw NoteError.missing();
		return file;
	};

	/** Also for an open note: its editor shows bad bytes as U+FFFD, and our edit would have that saved. */
	const readFromDisk = async (file: TFile, options?: EditOptions): Promise<NoteText> => {
		checkNoteSize(file.stat.size, options);
		const note = decodeNote(new Uint8Array(await app.vault.readBinary(file)), options);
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
		edit: (path, change, options) =>
			attempt(path, "written", async (file) => {
				const note = await readFromDisk(file, options);
				const checkedChange = (text: string): TextEdit[] => {
					const edits = change(text);
					if (edits.length > 0)
						checkEditedSize(encodeNote({ ...note, text: applyEdits(text, edits) }).length, options);
					return edits;
				};
				const mtime = modifiedAfterEdit(timesOf(file));
				const times = mtime === undefined ? undefined : { mtime };
				const view = editingViewOf(app, file.path);
				if (view) {
					if (!editInEditor(view.editor, checkedChange) || !times) return;
					// The editor saves with the present time. If that cannot be put right, the edit still stands.
					return view
						.save()
						.then(() => app.vault.append(file, "", times))
						.catch(() => undefined);
				}
				const edits = checkedChange(note.text);
				if (edits.length === 0) return;
				const edited = (data: string): string => {
					// Whether Obsidian hands over a byte-order mark is not documented, so both are met.
					const text = data.startsWith(MARK) ? data.slice(1) : data;
					const mark = note.mark.length > 0 || text !== data ? MARK : "";
					return mark + applyEdits(text, text === note.text ? edits : checkedChange(text));
				};
				await app.vault.process(file, edited, times);
			}),
		createdAt: (path) => attempt(path, "read", (file) => Promise.resolve(fileDate(timesOf(file)))),
	};
}
