import { Plugin } from "obsidian";
import { addCliHandlers } from "./plugin/cli-handlers/add-cli-handlers";
import { addCommands } from "./plugin/commands/registration/add-commands";
import { offerImport } from "./plugin/commands/import";
import type { Context } from "./plugin/context";
import { DeviceSettings } from "./plugin/device-settings";
import { offerGuide } from "./plugin/guide/guide";
import { CheckManager } from "./plugin/health/check-manager";
import { LinkIndex } from "./plugin/health/link-index";
import { hasLoadedBefore, obsidianEngine } from "./plugin/host/obsidian-engine";
import { obsidianStorage, pluginFolder } from "./plugin/host/obsidian-storage";
import { addMarks } from "./plugin/marks/marks";
import { addMenus } from "./plugin/menus";
import { launch } from "./plugin/notices";
import { RunManager } from "./plugin/run-manager";
import { showSummary } from "./plugin/run-notices";
import { SettingsStore } from "./plugin/settings-store";
import { SettingsTab } from "./plugin/settings/settings-tab";
import { startUp } from "./plugin/start-up";
import { addStatusBar } from "./plugin/status-bar";
import { openPanel, PANEL_TYPE } from "./plugin/view/open-panel";
import { Panel } from "./plugin/view/panel";

export default class EverlinkPlugin extends Plugin {
	private context: Context | undefined = undefined;
	private isFirstLoad = false;
	private importOffer: Promise<void> | undefined = undefined;

	override async onload(): Promise<void> {
		const loading = this.setUp();
		addCliHandlers(this, loading);
		await loading;
	}

	/** Obsidian does not call this for a plugin that sync has enabled, or that loads with the app. */
	override onUserEnable(): void {
		const { context } = this;
		if (context && this.isFirstLoad) launch(() => offerGuide(context, this.importOffer));
	}

	override onunload(): void {
		this.context?.engine.close();
	}

	override async onExternalSettingsChange(): Promise<void> {
		await this.context?.settings.load();
	}

	private async setUp(): Promise<Context> {
		const { app, manifest } = this;

		const storage = obsidianStorage(app.vault.adapter, pluginFolder(this));
		const settings = new SettingsStore(this, storage);
		await settings.load();
		this.isFirstLoad = !hasLoadedBefore(app);
		const engine = obsidianEngine(app, storage, () => settings.current);
		const runs = new RunManager(engine, showSummary);
		const device = new DeviceSettings(app);
		const checks = new CheckManager(app, engine, settings, device);
		const index = new LinkIndex(this, engine, settings);
		const context = { app, plugin: this, settings, device, engine, runs, checks, index };
		this.context = context;

		addCommands(context);
		addMenus(context);
		addStatusBar(context);
		addMarks(context);
		this.addSettingTab(new SettingsTab(context));
		this.registerView(PANEL_TYPE, (leaf) => new Panel(leaf, context));
		this.addRibbonIcon("archive", manifest.name, () => launch(() => openPanel(context)));
		app.workspace.onLayoutReady(() => {
			if (engine.closing.aborted) return;
			startUp(context);
			launch(() => (this.importOffer = offerImport(context)));
		});
		return context;
	}
}
