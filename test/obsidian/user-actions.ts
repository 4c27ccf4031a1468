import type { App } from "./api/app";
import { Menu } from "./api/controls/menu";
import { TFile } from "./api/vault/files";
import { EmbeddedEditor } from "./api/workspace/embedded-editor";
import * as input from "./input";
import { findClickable, findField, frontLayers, type Name, textOf, type Where } from "./screen";

export interface OpenOptions {
	mode?: "source" | "preview";
	newTab?: boolean;
}

/** What a user does in the app. */
export function userActions(app: () => App) {
	function note() {
		const view = app().workspace.shownNote;
		if (!view) throw new Error("No note is open.");
		return view;
	}

	function canvas() {
		const view = app().workspace.shownCanvas;
		if (!view) throw new Error("No canvas is open.");
		return view;
	}

	const focused = () => app().workspace.embeddedEditor ?? note();

	function existing(path: string) {
		const file = app().vault.getAbstractFileByPath(path);
		if (!file) throw new Error(`The vault has no "${path}".`);
		return file;
	}

	function showMenu(event: string, ...subjects: unknown[]) {
		const menu = new Menu();
		app().workspace.trigger(event, menu, ...subjects);
		menu.showAtPosition({ x: 80, y: 120 });
		return [...menu.dom.querySelectorAll(".menu-item")].map(textOf);
	}

	function rangeOf(text: string) {
		const { editor } = focused();
		const start = editor.getValue().indexOf(text);
		if (start < 0) throw new Error(`The note does not contain "${text}".`);
		return [editor.offsetToPos(start), editor.offsetToPos(start + text.length)] as const;
	}

	return {
		async open(path: string, { mode = "source", newTab = false }: OpenOptions = {}) {
			const file = app().vault.getFileByPath(path);
			if (!file) throw new Error(`The vault has no "${path}".`);
			await app().workspace.getLeaf(newTab).openFile(file, { state: { mode } });
		},
		/** Puts the focus in an editor that holds only `text`, as a card's does. */
		editEmbedded(path: string | null, text: string) {
			const { vault, workspace } = app();
			const file = path === null ? null : (vault.getFileByPath(path) ?? new TFile(vault, path));
			workspace.embeddedEditor?.close();
			workspace.embeddedEditor = new EmbeddedEditor(app(), file, text);
		},
		/** Starts editing a text card of the open canvas. `closeEmbedded` leaves it. */
		editCard: (id: string) => canvas().editCard(id),
		changeCard: (id: string, changes: object) => canvas().changeCard(id, changes),
		delayCanvases: (milliseconds: number) => void (app().workspace.canvasLag = milliseconds),
		closeEmbedded: () => app().workspace.embeddedEditor?.close(),
		/** Moves the focus to a pop-out window, after which the main window may not use the clipboard. */
		popOut: () => void (app().device.isPoppedOut = true),
		closeNote: () => note().leaf.detach(),
		/** Saves every open note now, instead of two seconds after its last change. */
		save: () => app().workspace.saveEditors(),
		select: (text: string) => focused().editor.setSelection(...rangeOf(text)),
		placeCursorAfter: (text: string) => focused().editor.setCursor(rangeOf(text)[1]),
		type: (text: string) => focused().editor.replaceSelection(text, "input.type"),
		undo: () => focused().editor.undo(),
		/** Takes the id without the plugin's prefix, and does not wait for the command's work. */
		runCommand: (id: string) => app().commands.run(id),
		/** `cli("everlink:check", "path=Notes")` gives what Obsidian's own command line prints. */
		cli: (command: string, ...words: string[]) => app().cli.run(command, ...words),
		openSettings: () => app().setting.open(),
		click: (name: Name, where?: Where) => input.click(findClickable(name, where)),
		fill: (label: Name, value: input.FieldValue, where?: Where) =>
			input.fill(findField(label, where), value),
		press: input.press,
		editorMenu: () => showMenu("editor-menu", focused().editor, focused()),
		urlMenu: (url: string) => showMenu("url-menu", url),
		fileMenu: (path: string) => showMenu("file-menu", existing(path), "file-explorer-context-menu"),
		filesMenu: (paths: string[]) =>
			showMenu("files-menu", paths.map(existing), "file-explorer-context-menu"),
	};
}

/** What a user sees in the app. */
export function userViews(app: () => App) {
	const textAt = (selector: string) => {
		const element = [...app().containerEl.querySelectorAll(selector)].at(-1);
		return element && textOf(element);
	};
	return {
		/** The ids of the commands that the palette offers now. */
		commands: () =>
			app()
				.commands.available()
				.map(({ id }) => id.slice(id.indexOf(":") + 1)),
		/** The text of the top dialog, the settings included. */
		modal: () => textAt(".modal-container"),
		/** The last text of every notice since the start, even those that are gone. */
		notices: () => app().notices.map((notice) => notice.text()),
		shownNotices: () => [...app().containerEl.querySelectorAll(".notice")].map(textOf),
		sideView: () => textAt(".mod-right-split .workspace-leaf:not([hidden]) .view-content"),
		statusBar: () => textAt(".status-bar"),
		screen: () => frontLayers().map(textOf).join("\n"),
		editorText: () =>
			(app().workspace.embeddedEditor ?? app().workspace.shownNote)?.editor.getValue(),
		selectedCards: () =>
			[...(app().workspace.shownCanvas?.canvas.selection ?? [])].map(({ data }) => data.id),
		activeFile: () => app().workspace.getActiveFile()?.path,
		fieldValue(label: Name, where?: Where) {
			const field = findField(label, where);
			return field.type === "checkbox" ? field.checked : field.value;
		},
	};
}
