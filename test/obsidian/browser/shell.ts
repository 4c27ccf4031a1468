import type { Command } from "obsidian";
import type { App } from "../api/app";
import { iconButton } from "../api/controls/buttons";
import { Menu } from "../api/controls/menu";
import { FuzzySuggestModal } from "../api/controls/suggest-modal";
import { mountFileList } from "./file-list";

class CommandPalette extends FuzzySuggestModal<Command> {
	constructor(app: App) {
		super(app);
		this.setPlaceholder("Select a command…");
	}

	getItems = () => this.app.commands.available();
	getItemText = (command: Command) => command.name;
	onChooseItem = (command: Command) => this.app.commands.run(command.id);
}

function toggleReadingView({ workspace }: App) {
	const view = workspace.shownNote;
	return view?.setState({ mode: view.getMode() === "source" ? "preview" : "source" });
}

function showNoteMenu({ workspace }: App, event: MouseEvent) {
	const view = workspace.shownNote;
	if (!view) return;
	event.preventDefault();
	const menu = new Menu();
	const url = (event.target as Element).closest("a.external-link")?.getAttribute("href");
	if (url) workspace.trigger("url-menu", menu, url);
	else if (view.getMode() === "source") workspace.trigger("editor-menu", menu, view.editor, view);
	menu.showAtMouseEvent(event);
}

/** Adds the parts of the app that only a mouse and keyboard need. */
export function mountShell(app: App) {
	const { ribbonEl, leftSplit, rightSplit, rootSplit } = app.workspace;
	const actions = [
		{ icon: "files", name: "Show files", run: () => leftSplit.toggle() },
		{
			icon: "terminal",
			name: "Command palette",
			key: "p",
			run: () => new CommandPalette(app).open(),
		},
		{ icon: "book-open", name: "Reading view", key: "e", run: () => toggleReadingView(app) },
		{ icon: "sidebar", name: "Right sidebar", run: () => rightSplit.toggle() },
		{ icon: "settings", name: "App settings", key: ",", run: () => app.setting.open() },
	];
	const group = ribbonEl.createDiv("side-dock-settings");
	for (const { icon, name, key, run } of actions) {
		iconButton(group, icon, name, run);
		if (key) app.scope.register(["Mod"], key, () => (run(), false));
	}
	rootSplit.containerEl.addEventListener("contextmenu", (event) => showNoteMenu(app, event));
	mountFileList(app);
}
