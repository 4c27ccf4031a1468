import type { App, TFile } from "obsidian";
import { messageOf } from "../../common/error-message";
import { fileDate, type FileTimes, modifiedAfterEdit } from "../../notes/dates/file-date";
import { isCanvasName } from "../../notes/dialect";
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
import { tell } from "../notices";
import type { Write } from "./canvas-edit";
import { isEditingCard } from "./canvas-view";
import { OpenCanvas } from "./open-canvas";
import { editAndSave, editingViewOf, editorOf } from "./open-note";

const MARK = "\ufeff";

/** Since version 1.14, Obsidian also opens files from elsewhere on the device. */
export function isOutsideVault(path: string): boolean {
	return path.startsWith("file:");
}

function timesOf({ stat }: TFile): FileTimes {
	return { born: stat.ctime, modified: stat.mtime };
}

export function obsidianNotes(app: App, sleep: (milliseconds: number) => Promise<void>): Notes {
	const fileAt = (path: string): TFile => {
		if (isOutsideVault(path)) throw new NoteError("the file is outside the vault");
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

	const editFile = async (
		file: TFile,
		change: (text: string) => TextEdit[],
		options?: EditOptions,
		canvas?: OpenCanvas,
	): Promise<Write> => {
		const note = await readFromDisk(file, options);
		const checkedChange = (source: string): Write => {
			const edits = change(source);
			if (edits.length > 0)
				checkEditedSize(encodeNote({ ...note, text: applyEdits(source, edits) }).length, options);
			return { source, edits };
		};
		const mtime = modifiedAfterEdit(timesOf(file));
		const times = mtime === undefined ? undefined : { mtime };
		const view = editingViewOf(app, file.path);
		let write = checkedChange(view?.editor.getValue() ?? note.text);
		if (write.edits.length === 0) return write;
		if (view) await editAndSave(view, file, write.edits);
		// A canvas's view would not save a byte-order mark.
		if (view || (canvas && note.mark.length === 0 && (await canvas.editInViews(write)))) {
			// A view saves with the present time. If that cannot be put right, the edit still stands.
			if (times) await app.vault.append(file, "", times).catch(() => undefined);
			return write;
		}
		const edited = (data: string): string => {
			// Whether Obsidian hands over a byte-order mark is not documented, so both are met.
			const text = data.startsWith(MARK) ? data.slice(1) : data;
			const mark = note.mark.length > 0 || text !== data ? MARK : "";
			canvas?.stopIfChanged(text);
			if (text !== write.source) write = checkedChange(text);
			return mark + applyEdits(text, write.edits);
		};
		await app.vault.process(file, edited, times);
		return write;
	};

	const canvasAt = (file: TFile, options?: EditOptions): OpenCanvas =>
		new OpenCanvas(app, file, async () => (await readFromDisk(file, options)).text, sleep);
	const busy = new Set<string>();

	return {
		isObsidianVault: true,
		read: (path) =>
			attempt(path, "read", async (file) => {
				if (isCanvasName(path)) return canvasAt(file).read();
				const { text } = await readFromDisk(file);
				return editorOf(app, file.path)?.getValue() ?? text;
			}),
		edit: (path, change, options) =>
			attempt(path, "written", async (file) => {
				const canvas = isCanvasName(path) ? canvasAt(file, options) : undefined;
				const write = (): Promise<Write> => editFile(file, change, options, canvas);
				await (canvas ? canvas.edit(write) : write());
			}),
		isBusy(path) {
			const isBusy = isCanvasName(path) && isEditingCard(app, path);
			if (isBusy && !busy.has(path))
				tell(`The archive links go into ${path} when you have finished editing its card.`);
			if (isBusy) busy.add(path);
			else busy.delete(path);
			return isBusy;
		},
		createdAt: (path) => attempt(path, "read", (file) => Promise.resolve(fileDate(timesOf(file)))),
	};
}
