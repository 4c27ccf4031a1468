import type { App } from "../app";
import { Component } from "../component";
import { iconButton } from "../controls/buttons";
import type { WorkspaceLeaf } from "./leaf";

export class View extends Component {
	app: App;
	icon = "file";
	navigation = false;
	containerEl = createDiv("workspace-leaf-content");

	constructor(public leaf: WorkspaceLeaf) {
		super();
		this.app = leaf.app;
		// As in the app, this runs before a subclass has set its fields.
		this.containerEl.dataset.type = this.getViewType();
	}

	getViewType() {
		return "empty";
	}

	getDisplayText() {
		return "New tab";
	}

	getIcon() {
		return this.icon;
	}

	getState(): Record<string, unknown> {
		return {};
	}

	setState(state: unknown, result: unknown): Promise<void>;
	async setState() {}
	setEphemeralState(state: unknown): void;
	setEphemeralState() {}
	async onOpen() {}
	async onClose() {}
	onResize() {}
}

export class ItemView extends View {
	headerEl = this.containerEl.createDiv("view-header");
	titleEl = this.headerEl.createDiv("view-header-title");
	actionsEl = this.headerEl.createDiv("view-actions");
	contentEl = this.containerEl.createDiv("view-content");

	addAction(icon: string, title: string, callback: (event: MouseEvent) => unknown) {
		const button = iconButton(this.actionsEl, icon, title, callback);
		button.addClass("view-action");
		return button;
	}
}

/** Only the canvas's view extends it here. In the app, the Markdown view does too. */
export class TextFileView extends ItemView {}
