import type { SettingDefinitionItem } from "obsidian";
import type { App } from "../app";
import { iconButton } from "../controls/buttons";
import { Modal } from "../controls/modal";
import { DefinitionRenderer, isGroup, isPage } from "./setting-definitions";
import { type PluginSettingTab, SettingPage } from "./setting-tab";

function findPage(items: SettingDefinitionItem[], name: string) {
	const rows = items.flatMap((item): object[] => (isGroup(item) ? (item.items ?? []) : [item]));
	return rows.filter(isPage).find((page) => page.name === name);
}

/** The settings window, with the plugin's tab as its only one. */
export class SettingsDialog extends Modal {
	#tab?: PluginSettingTab;
	/** The names of the pages that the user has entered, outermost first. */
	#path: string[] = [];
	#renderer?: DefinitionRenderer;
	#page?: SettingPage;

	constructor(app: App) {
		super(app);
		this.modalEl.addClass("mod-settings");
	}

	/** Returns a function that takes the tab away again. */
	addTab(name: string, tab: PluginSettingTab) {
		this.#tab = tab;
		this.setTitle(name).contentEl.replaceChildren(tab.containerEl);
		tab.update();
		return () => {
			this.close();
			this.#tab = undefined;
		};
	}

	openTabById() {}

	override onOpen() {
		if (!this.#tab) throw new Error("The plugin has no settings tab.");
		this.#path = [];
		this.#tab.update();
	}

	override onClose() {
		this.#tearDown();
		this.#tab?.hide();
	}

	refresh() {
		this.#renderer?.refresh();
	}

	redraw() {
		const tab = this.#tab;
		if (!tab || !this.containerEl.isConnected) return;
		const { scrollTop } = tab.containerEl;
		this.#tearDown();
		if (tab.settingItems.length === 0) return tab.display();

		let items = tab.settingItems;
		let definition;
		for (const name of this.#path) {
			definition = findPage(items, name);
			if (!definition) return this.#goTo([]);
			items = definition.items ?? [];
		}
		let parent: HTMLElement = tab.containerEl;
		if (definition) {
			const page = (definition.page?.() as SettingPage | undefined) ?? new SettingPage();
			iconButton(page.titlebarEl, "chevron-left", "Back", () =>
				this.#goTo(this.#path.slice(0, -1)),
			);
			page.titlebarEl.createDiv({ text: page.title || definition.name });
			parent.append(page.rootEl);
			parent = page.containerEl;
			this.#page = page;
			page.display();
		}
		this.#renderer = new DefinitionRenderer(tab, (name) => this.#goTo([...this.#path, name]));
		this.#renderer.render(items, parent);
		tab.containerEl.scrollTop = scrollTop;
	}

	#goTo(path: string[]) {
		this.#path = path;
		this.redraw();
		this.#tab?.containerEl.scrollTo(0, 0);
	}

	#tearDown() {
		this.#renderer?.tearDown();
		this.#page?.hide();
		this.#renderer = this.#page = undefined;
		this.#tab?.containerEl.empty();
	}
}
