import type { App } from "../api/app";
import { makeClickable } from "../api/controls/buttons";
import { Menu } from "../api/controls/menu";
import { type TAbstractFile, TFile, TFolder } from "../api/vault/files";

/** The left pane: a click opens a note, and a right click shows the file menu. */
export function mountFileList({ vault, workspace, device }: App) {
	const listEl = workspace.leftSplit.containerEl.createDiv("nav-files-container");

	function addRow(parent: HTMLElement, entry: TAbstractFile) {
		const row = parent.createDiv({ cls: "tree-item-self", text: entry.name.replace(/\.md$/, "") });
		row.dataset.path = entry.path;
		row.addEventListener("contextmenu", (event) => {
			event.preventDefault();
			const menu = new Menu();
			workspace.trigger("file-menu", menu, entry, "file-explorer-context-menu");
			menu.showAtMouseEvent(event);
		});
		if (entry instanceof TFile) makeClickable(row, () => workspace.getLeaf().openFile(entry));
		if (entry instanceof TFolder) addRows(parent.createDiv("tree-item-children"), entry);
	}

	function addRows(parent: HTMLElement, folder: TFolder) {
		for (const entry of folder.children) addRow(parent, entry);
	}

	function draw() {
		listEl.empty();
		addRows(listEl, vault.getRoot());
	}

	// Watching the disk instead of the vault keeps these out of the plugin's count of listeners.
	device.disk.watchers.add(({ path }) => {
		if (listEl.isConnected && !path.startsWith(".")) draw();
	});
	draw();
	if (!device.mobile) workspace.leftSplit.expand();
}
