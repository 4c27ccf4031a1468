import type { Extension } from "@codemirror/state";
import type { CliFlags, CliHandler, Command, PluginManifest } from "obsidian";
import type { DiskChange } from "../disk";
import type { App } from "./app";
import { Component } from "./component";
import { iconButton } from "./controls/buttons";
import type { PluginSettingTab } from "./settings/setting-tab";
import type { PostProcessor } from "./workspace/reading-view";
import type { ViewCreator } from "./workspace/workspace";

export class Plugin extends Component {
	declare settings?: Record<string, unknown>;
	declare onExternalSettingsChange?: () => unknown;
	#lastSaved?: string;

	constructor(
		public app: App,
		public manifest: PluginManifest,
	) {
		super();
		const { disk } = app.device;
		const watcher = async ({ path }: DiskChange) => {
			if (path !== this.#dataPath || !disk.exists(path) || !this.onExternalSettingsChange) return;
			const text = new TextDecoder().decode(disk.read(path));
			if (text === this.#lastSaved) return;
			this.#lastSaved = undefined;
			await app.whileRunning(() => this.onExternalSettingsChange?.());
		};
		disk.watchers.add(watcher);
		this.register(() => disk.watchers.delete(watcher));
	}

	get #dataPath() {
		return `${this.manifest.dir}/data.json`;
	}

	onUserEnable() {}

	/** `null` when there is no file, and `undefined` when it is not JSON. */
	async loadData() {
		const { adapter } = this.app.vault;
		if (!(await adapter.exists(this.#dataPath))) return null;
		try {
			return JSON.parse(await adapter.read(this.#dataPath));
		} catch {
			return undefined;
		}
	}

	saveData(data: unknown) {
		const text = JSON.stringify(data, null, 2);
		return this.app.whileRunning(() => {
			this.#lastSaved = text;
			const change = this.app.device.disk.write(this.#dataPath, new TextEncoder().encode(text));
			this.app.device.writes.push(change);
		});
	}

	addCommand(command: Command) {
		const { id } = command;
		command.id = `${this.manifest.id}:${id}`;
		command.name = `${this.manifest.name}: ${command.name}`;
		this.app.commands.all.set(command.id, command);
		this.register(() => this.removeCommand(id));
		return command;
	}

	removeCommand(id: string) {
		this.app.commands.all.delete(`${this.manifest.id}:${id}`);
	}

	registerCliHandler(
		command: string,
		description: string,
		flags: CliFlags | null,
		handler: CliHandler,
	) {
		const { commands } = this.app.cli;
		if (commands.has(command)) throw new Error(`The command "${command}" is registered already.`);
		commands.set(command, { description, flags, handler });
		this.register(() => commands.delete(command));
	}

	addRibbonIcon(icon: string, title: string, callback: (event: MouseEvent) => unknown) {
		const button = iconButton(this.app.workspace.ribbonEl, icon, title, callback);
		button.addClass("side-dock-ribbon-action");
		this.register(() => button.remove());
		return button;
	}

	addStatusBarItem() {
		const cls = ["status-bar-item", `plugin-${this.manifest.id}`];
		const item = this.app.workspace.statusBarEl.createDiv({ cls });
		this.register(() => item.remove());
		return item;
	}

	addSettingTab(tab: PluginSettingTab) {
		this.register(this.app.setting.addTab(this.manifest.name, tab));
	}

	registerView(type: string, creator: ViewCreator) {
		const { workspace } = this.app;
		if (workspace.viewCreators.has(type)) throw new Error(`The view type "${type}" exists.`);
		workspace.viewCreators.set(type, creator);
		this.register(() => {
			workspace.viewCreators.delete(type);
			workspace.detachLeavesOfType(type);
		});
	}

	registerMarkdownPostProcessor(processor: PostProcessor) {
		const { postProcessors } = this.app.workspace;
		postProcessors.push(processor);
		this.register(() => postProcessors.remove(processor));
		return processor;
	}

	registerEditorExtension(extension: Extension) {
		const { workspace } = this.app;
		workspace.editorExtensions.push(extension);
		workspace.updateOptions();
		this.register(() => {
			workspace.editorExtensions.remove(extension);
			workspace.updateOptions();
		});
	}
}
