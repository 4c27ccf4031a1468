import type { SettingDefinitionItem } from "obsidian";
import type { App } from "../app";
import type { Plugin } from "../plugin";

export class PluginSettingTab {
	icon = "";
	containerEl = createDiv("vertical-tab-content");
	settingItems: SettingDefinitionItem[] = [];
	#plugin: Plugin;

	constructor(
		public app: App,
		plugin: Plugin,
	) {
		this.#plugin = plugin;
	}

	getSettingDefinitions(): SettingDefinitionItem[] {
		return [];
	}

	getControlValue(key: string) {
		return this.#plugin.settings?.[key];
	}

	setControlValue(key: string, value: unknown): void | Promise<void> {
		const { settings } = this.#plugin;
		if (!settings) throw new Error("The plugin has no `settings` to save a control into.");
		settings[key] = value;
		return this.#plugin.saveData(settings);
	}

	update() {
		this.settingItems = this.getSettingDefinitions();
		this.app.setting.redraw();
	}

	refreshDomState() {
		this.app.setting.refresh();
	}

	display() {}
	hide() {}
}

export class SettingPage {
	title = "";
	rootEl = createDiv("setting-page");
	titlebarEl = this.rootEl.createDiv("setting-page-titlebar");
	containerEl = this.rootEl.createDiv("setting-page-content");

	display() {}
	hide() {}
}
