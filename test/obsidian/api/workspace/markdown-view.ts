import { ChangeSet, type Transaction } from "@codemirror/state";
import { diffWordsWithSpace } from "diff";
import { toText } from "../../disk";
import { debounce } from "../debounce";
import type { TFile } from "../vault/files";
import { withoutBom } from "../vault/vault";
import { Editor } from "./editor";
import { ReadingView } from "./reading-view";
import { ItemView } from "./view";

const SAVE_DELAY = 2000;
/** Marks an editor change that came from the disk. */
const FROM_DISK = "set";

type Mode = "source" | "preview";

function changesBetween(before: string, after: string) {
	const changes = [];
	let from = 0;
	for (const { added, removed, value } of diffWordsWithSpace(before, after)) {
		if (added) changes.push({ from, insert: value });
		if (removed) changes.push({ from, to: from + value.length });
		if (!added) from += value.length;
	}
	return ChangeSet.of(changes, before.length);
}

export class MarkdownView extends ItemView {
	file: TFile | null = null;
	readonly requestSave = debounce(this.app.timers, () => this.save(), SAVE_DELAY);
	#sourceEl = this.contentEl.createDiv("markdown-source-view mod-cm6 is-live-preview");
	readonly editor = new Editor(this.#sourceEl, this, (change) => this.#onEdit(change));
	readonly previewMode = this.addChild(new ReadingView(this));
	#mode: Mode = "source";
	/** The note as the view holds it, and as it last was on disk, both with LF line ends. */
	#text = "";
	#savedText = "";

	override getViewType() {
		return "markdown";
	}

	override getDisplayText() {
		return this.file?.basename ?? "";
	}

	override getState() {
		return { file: this.file?.path, mode: this.#mode };
	}

	getMode() {
		return this.#mode;
	}

	getViewData() {
		return this.#text;
	}

	override async setState(state: { file?: string; mode?: Mode }) {
		const file = state.file ? this.app.vault.getFileByPath(state.file) : this.file;
		await this.save();
		if (file !== this.file || this.editor.getValue() !== this.#text) {
			this.file = file;
			this.#text = this.#savedText = this.#readDisk();
			this.editor.reset(this.#text, this.app.workspace.editorExtensions);
		}
		this.#mode = state.mode ?? this.#mode;
		this.#sourceEl.hidden = this.#mode === "preview";
		this.previewMode.rerender();
	}

	override setEphemeralState({ line }: { line?: number }) {
		if (line === undefined) return;
		this.editor.setCursor(line);
		this.editor.scrollIntoView({ from: { line, ch: 0 }, to: { line, ch: 0 } });
	}

	async save() {
		this.requestSave.cancel();
		if (!this.file || this.#text === this.#savedText) return;
		await this.app.vault.process(this.file, () => (this.#savedText = this.#text));
	}

	/** Takes in a change on disk, merging it with typing that is not saved yet. */
	reload() {
		const onDisk = this.#readDisk();
		if (onDisk === this.#savedText) return;
		if (this.editor.getValue() !== this.#text) {
			this.editor.reset(this.#text, this.app.workspace.editorExtensions);
		}
		const typed = changesBetween(this.#savedText, this.#text);
		const changes = changesBetween(this.#savedText, onDisk).map(typed);
		this.#savedText = onDisk;
		this.editor.cm.dispatch({ changes, userEvent: FROM_DISK });
		this.previewMode.rerender();
	}

	/** Closes without saving, as the note was deleted. */
	abandon() {
		this.file = null;
		this.leaf.detach();
	}

	override async onClose() {
		this.editor.cm.destroy();
		await this.save();
		this.file = null;
	}

	#onEdit(change: Transaction) {
		const fromDisk = change.isUserEvent(FROM_DISK);
		// The app ignores the hidden editor of a note in reading view, so an edit there is lost.
		if (!fromDisk && this.#mode === "preview") return;
		this.#text = this.editor.getValue();
		if (fromDisk) return;
		this.requestSave();
		this.app.workspace.trigger("editor-change", this.editor, this);
	}

	#readDisk() {
		const text = this.file ? toText(this.app.device.disk.read(this.file.path)) : "";
		return withoutBom(text).replace(/\r\n?/g, "\n");
	}
}
