import type { Extension } from "@codemirror/state";
import type { OpenViewState } from "obsidian";
import type { App } from "../app";
import { Events, isolated } from "../events";
import type { TFile } from "../vault/files";
import { CanvasView } from "./canvas-view";
import type { EmbeddedEditor } from "./embedded-editor";
import { WorkspaceLeaf } from "./leaf";
import { MarkdownView } from "./markdown-view";
import type { PostProcessor } from "./reading-view";
import { Split } from "./split";
import type { View } from "./view";

export type ViewCreator = (leaf: WorkspaceLeaf) => View;

export class Workspace extends Events {
	readonly containerEl = createDiv("workspace");
	readonly ribbonEl = this.containerEl.createDiv("workspace-ribbon");
	readonly leftSplit = new Split(this.containerEl, "mod-left-split is-collapsed");
	readonly rootSplit = new Split(this.containerEl, "mod-root");
	readonly rightSplit = new Split(this.containerEl, "mod-right-split is-collapsed");
	readonly statusBarEl = createDiv("status-bar");
	readonly viewCreators = new Map<string, ViewCreator>();
	readonly editorExtensions: Extension[] = [];
	readonly postProcessors: PostProcessor[] = [];
	layoutReady = false;
	activeLeaf: WorkspaceLeaf | null = null;
	/** Set while a card or the like has the focus. Not in the app's API. */
	embeddedEditor: EmbeddedEditor | null = null;
	/** How long a canvas takes to load its file or a change to it. Not in the app's API. */
	canvasLag = 0;
	/** The most recently used is last. */
	#leaves: WorkspaceLeaf[] = [];
	#waitingForLayout: (() => unknown)[] = [];
	#announcedFile: TFile | null = null;

	constructor(private app: App) {
		super();
		app.containerEl.append(this.containerEl);
		if (!app.device.mobile) app.containerEl.append(this.statusBarEl);
		this.viewCreators.set("markdown", (leaf) => new MarkdownView(leaf));
		this.viewCreators.set("canvas", (leaf) => new CanvasView(leaf));
		const viewsOf = (file: TFile) =>
			[...this.#notes(), ...this.#canvases()].filter((view) => view.file === file);
		app.vault.on("modify", (file) => viewsOf(file).forEach((view) => view.reload()));
		app.vault.on("delete", (file) => viewsOf(file).forEach((view) => view.abandon()));
	}

	onLayoutReady(callback: () => unknown) {
		if (this.layoutReady) callback();
		else this.#waitingForLayout.push(callback);
	}

	finishLayout() {
		this.layoutReady = true;
		for (const callback of this.#waitingForLayout.splice(0)) isolated(callback);
	}

	get activeEditor() {
		return this.embeddedEditor ?? this.getActiveViewOfType(MarkdownView);
	}

	/** The note in the main area, even while a side pane has the focus. Not in the app's API. */
	get shownNote() {
		const view = this.#leaves.findLast((leaf) => leaf.parent === this.rootSplit)?.view;
		return view instanceof MarkdownView ? view : null;
	}

	/** The same for a canvas. */
	get shownCanvas() {
		const view = this.#leaves.findLast((leaf) => leaf.parent === this.rootSplit)?.view;
		return view instanceof CanvasView ? view : null;
	}

	getActiveFile() {
		return this.embeddedEditor?.file ?? (this.shownNote ?? this.shownCanvas)?.file ?? null;
	}

	getActiveViewOfType<Type extends View>(type: new (leaf: WorkspaceLeaf) => Type) {
		const view = this.activeLeaf?.view;
		return view instanceof type ? view : null;
	}

	getLeavesOfType(type: string) {
		return this.#leaves.filter((leaf) => leaf.view.getViewType() === type);
	}

	getMostRecentLeaf() {
		const isMain = (leaf: WorkspaceLeaf) => leaf.parent === this.rootSplit;
		return this.#leaves.findLast(isMain) ?? this.#addLeaf(this.rootSplit);
	}

	getLeaf(newLeaf: boolean | string = false) {
		return newLeaf ? this.#addLeaf(this.rootSplit) : this.getMostRecentLeaf();
	}

	getLeftLeaf = () => this.#addLeaf(this.leftSplit);
	getRightLeaf = () => this.#addLeaf(this.rightSplit);
	iterateAllLeaves = (callback: (leaf: WorkspaceLeaf) => unknown) =>
		[...this.#leaves].forEach((leaf) => callback(leaf));

	async ensureSideLeaf(
		type: string,
		side: "left" | "right",
		options: { active?: boolean; reveal?: boolean; state?: Record<string, unknown> } = {},
	) {
		const [existing] = this.getLeavesOfType(type);
		const leaf = existing ?? (side === "left" ? this.getLeftLeaf() : this.getRightLeaf());
		if (!existing || options.state) await leaf.setViewState({ type, state: options.state });
		if (options.reveal ?? true) await this.revealLeaf(leaf);
		if (options.active) this.setActiveLeaf(leaf);
		return leaf;
	}

	async revealLeaf(leaf: WorkspaceLeaf) {
		leaf.parent.show(leaf.containerEl);
		leaf.view.onResize();
	}

	setActiveLeaf(leaf: WorkspaceLeaf) {
		if (this.app.device.mobile)
			for (const side of [this.leftSplit, this.rightSplit]) side.collapse();
		leaf.parent.show(leaf.containerEl);
		this.#leaves = [...this.#leaves.filter((other) => other !== leaf), leaf];
		this.#activate(leaf);
	}

	async openLinkText(link: string, _source: string, newLeaf?: boolean, state?: OpenViewState) {
		const path = link.replace(/#.*/, "");
		const names = [path, `${path}.md`];
		const files = this.app.vault.getFiles();
		const file =
			files.find((it) => names.includes(it.path)) ??
			files.find((it) => names.includes(it.name)) ??
			((await this.app.vault.create(path.replace(/(\.md)?$/, ".md"), "")) as TFile);
		await this.getLeaf(newLeaf).openFile(file, state);
	}

	detachLeavesOfType(type: string) {
		for (const leaf of this.getLeavesOfType(type)) leaf.detach();
	}

	forgetLeaf(leaf: WorkspaceLeaf) {
		this.#leaves.remove(leaf);
		const neighbour = this.#leaves.findLast(({ parent }) => parent === leaf.parent);
		if (neighbour) leaf.parent.show(neighbour.containerEl);
		else if (leaf.parent !== this.rootSplit) leaf.parent.collapse();
		if (this.activeLeaf === leaf) this.#activate(this.shownNote?.leaf ?? null);
		this.trigger("layout-change");
	}

	updateOptions() {
		for (const view of this.#notes()) view.editor.setExtensions(this.editorExtensions);
	}

	async saveEditors() {
		await Promise.all(this.#notes().map((view) => view.save()));
	}

	stop() {
		this.embeddedEditor?.close();
		for (const view of this.#notes()) view.editor.cm.destroy();
	}

	#activate(leaf: WorkspaceLeaf | null) {
		const changed = this.activeLeaf !== leaf;
		this.activeLeaf = leaf;
		if (changed) this.trigger("active-leaf-change", leaf);
		if (this.getActiveFile() === this.#announcedFile) return;
		this.#announcedFile = this.getActiveFile();
		this.trigger("file-open", this.#announcedFile);
	}

	#addLeaf(split: Split) {
		const leaf = new WorkspaceLeaf(this.app, split);
		this.#leaves.unshift(leaf);
		return leaf;
	}

	#canvases() {
		return this.#leaves.map(({ view }) => view).filter((view) => view instanceof CanvasView);
	}

	#notes() {
		return this.#leaves.map(({ view }) => view).filter((view) => view instanceof MarkdownView);
	}
}
