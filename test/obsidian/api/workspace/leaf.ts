import type { OpenViewState, ViewState } from "obsidian";
import type { App } from "../app";
import { Events } from "../events";
import type { TFile } from "../vault/files";
import type { Split } from "./split";
import { ItemView, View } from "./view";

export class WorkspaceLeaf extends Events {
	readonly isDeferred = false;
	readonly containerEl: HTMLElement;
	view: View;

	constructor(
		readonly app: App,
		readonly parent: Split,
	) {
		super();
		this.containerEl = parent.containerEl.createDiv({ cls: "workspace-leaf" });
		this.containerEl.hidden = true;
		this.view = new View(this);
		for (const type of ["click", "focusin"]) {
			this.containerEl.addEventListener(type, () => app.workspace.setActiveLeaf(this), true);
		}
	}

	getRoot = () => this.parent;
	getDisplayText = () => this.view.getDisplayText();
	getViewState = () => ({ type: this.view.getViewType(), state: this.view.getState() });
	setEphemeralState = (state: unknown) => this.view.setEphemeralState(state);
	async loadIfDeferred() {}

	openFile(file: TFile, { state, eState, active = true }: OpenViewState = {}) {
		const type = file.extension === "canvas" ? "canvas" : "markdown";
		const viewState = { type, state: { ...state, file: file.path }, active };
		return this.setViewState(viewState, eState);
	}

	async setViewState({ type, state, active }: ViewState, ephemeralState?: unknown) {
		const { workspace } = this.app;
		if (type !== this.view.getViewType()) {
			const create = workspace.viewCreators.get(type);
			if (!create) throw new Error(`No view of type "${type}" is registered.`);
			await this.#closeView();
			this.view = create(this);
			this.containerEl.append(this.view.containerEl);
			this.view.load();
			await this.view.onOpen();
		}
		await this.view.setState(state ?? {}, { history: false });
		if (this.view instanceof ItemView) this.view.titleEl.setText(this.getDisplayText());
		if (active) workspace.setActiveLeaf(this);
		if (ephemeralState) this.setEphemeralState(ephemeralState);
		workspace.trigger("layout-change");
	}

	detach() {
		void this.#closeView();
		this.containerEl.remove();
		this.app.workspace.forgetLeaf(this);
	}

	#closeView() {
		this.view.containerEl.remove();
		this.view.unload();
		return this.view.onClose();
	}
}
