import type { App } from "../app";
import type { TFile } from "../vault/files";
import { Editor } from "./editor";

/**
 * The editor of a card, an embed, a hover preview, a table cell or a file outside the vault. It
 * belongs to no Markdown view and saves nothing: unless it has an owner, a test writes the file.
 */
export class EmbeddedEditor {
	readonly editor: Editor;
	readonly containerEl: HTMLElement;

	constructor(
		readonly app: App,
		readonly file: TFile | null,
		text: string,
		private readonly owner?: { onEdit(text: string): unknown; onClose(): unknown },
	) {
		const { workspace } = app;
		this.containerEl = workspace.rootSplit.containerEl.createDiv("markdown-source-view mod-cm6");
		this.editor = new Editor(this.containerEl, this, () => {
			owner?.onEdit(this.editor.getValue());
			workspace.trigger("editor-change", this.editor, this);
		});
		this.editor.reset(text, workspace.editorExtensions);
	}

	getMode() {
		return "source";
	}

	close() {
		this.owner?.onClose();
		this.editor.cm.destroy();
		this.containerEl.remove();
		this.app.workspace.embeddedEditor = null;
	}
}
