import { Plugin } from "obsidian";
import { addCommands } from "./plugin/commands/palette";
import type { Context } from "./plugin/context";
import { obsidianEngine } from "./plugin/host/obsidian-engine";
import { obsidianStorage } from "./plugin/host/obsidian-storage";
import { addMenus } from "./plugin/menus";
import { launch } from "./plugin/notices";
import { RunKeeper } from "./plugin/run-keeper";
import { showSummary } from "./plugin/run-notices";
import { SettingsStore } from "./plugin/settings-store";
import { SettingsTab } from "./plugin/settings/settings-tab";
import { startUp } from "./plugin/start-up";
import { addStatusBar } from "./plugin/status-bar";
import { openPanel, PANEL_TYPE } from "./plugin/view/open-panel";
import { Panel } from "./plugin/view/panel";

export default class EverlinkPlugin extends Plugin {
	private context: Context | undefined = undefined;

	override async onload(): Promise<void> {
		const { app, manifest } = this;
		const folder = manifest.dir ?? `${app.vault.configDir}/plugins/${manifest.id}`;
		const storage = obsidianStorage(app.vault.adapter, folder);
		const settings = new SettingsStore(this, storage);
		await settings.load();
		const engine = obsidianEngine(app, storage, () => settings.current);
		const runs = new RunKeeper(engine, showSummary);
		const context = (this.context = { app, plugin: this, settings, engine, runs });

		addCommands(context);
		addMenus(context);
		addStatusBar(context);
		this.addSettingTab(new SettingsTab(context));
		this.registerView(PANEL_TYPE, (leaf) => new Panel(leaf, context));
		this.addRibbonIcon("archive", manifest.name, () => launch(() => openPanel(context)));
		app.workspace.onLayoutReady(() => startUp(context));
	}

	override onunload(): void {
		this.context?.engine.close();
	}

	override async onExternalSettingsChange(): Promise<void> {
		await this.context?.settings.load();
	}
}
