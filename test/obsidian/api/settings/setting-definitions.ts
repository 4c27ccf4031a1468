import type {
	SettingDefinition,
	SettingDefinitionItem,
	SettingDefinitionList,
	SettingDefinitionPage,
} from "obsidian";
import { iconButton, makeClickable } from "../controls/buttons";
import { getIcon } from "../controls/icons";
import { Setting, SettingGroup } from "./setting";
import { bindControl } from "./setting-controls";
import type { PluginSettingTab } from "./setting-tab";

type Row = SettingDefinition | SettingDefinitionPage;
/** A list is a group with more fields, all optional. */
type Group = Omit<SettingDefinitionList, "type">;

const current = <Value>(value: Value | (() => Value)) =>
	typeof value === "function" ? (value as () => Value)() : value;

export const isPage = (item: object): item is SettingDefinitionPage =>
	"type" in item && item.type === "page";

export const isGroup = (item: object): item is Group => "type" in item && !isPage(item);

/** One rendering of the rows of a declarative settings page. */
export class DefinitionRenderer {
	#refreshers: (() => void)[] = [];
	#cleanups: (() => void)[] = [];

	constructor(
		private tab: PluginSettingTab,
		private openPage: (name: string) => void,
	) {}

	render(items: SettingDefinitionItem[], parent: HTMLElement) {
		let looseRows: Row[] = [];
		const flush = () => {
			if (looseRows.length > 0) this.#addGroup({ items: looseRows }, parent);
			looseRows = [];
		};
		for (const item of items) {
			if (isGroup(item)) {
				flush();
				this.#addGroup(item, parent);
			} else looseRows.push(item as Row);
		}
		flush();
		this.refresh();
	}

	refresh() {
		for (const refresher of this.#refreshers) refresher();
	}

	tearDown() {
		for (const cleanup of this.#cleanups) cleanup();
	}

	#addGroup(definition: Group, parent: HTMLElement) {
		const { heading, cls, search, items = [], addItem, emptyState, onDelete } = definition;
		const group = new SettingGroup(parent);
		let query = "";
		if (heading) group.setHeading(heading);
		if (cls) group.addClass(...cls.split(" "));
		if (search) {
			group.addSearch((field) =>
				field.setPlaceholder(search.placeholder ?? "").onChange((value) => {
					query = value;
					this.refresh();
				}),
			);
		}
		for (const configure of definition.extraButtons ?? []) group.addExtraButton(configure as never);
		if (addItem) {
			group.addExtraButton((button) => {
				button.setIcon("plus").setTooltip(addItem.name);
				button.onClick(() => addItem.action(button.extraSettingsEl));
			});
		}
		if (items.length === 0 && emptyState) new Setting(group.listEl).setDesc(emptyState);
		this.#refreshers.push(() => group.groupEl.toggle(current(definition.visible) ?? true));

		for (const [index, row] of items.entries()) {
			const { settingEl, controlEl } = this.#addRow(row, index, group);
			if (onDelete) {
				iconButton(controlEl, "trash", "Delete", (event) => {
					event.stopPropagation();
					onDelete(index);
				});
			}
			const found = () =>
				!query || isPage(row) || current(row.searchable) === false || search?.match(row, query);
			this.#refreshers.push(() => settingEl.toggle((current(row.visible) ?? true) && !!found()));
		}
	}

	#addRow(row: Row, index: number, group: SettingGroup) {
		const setting = new Setting(group.listEl).setName(row.name);
		// Appending a fragment empties it, and a definition can be rendered more than once.
		const description = typeof row.desc === "object" ? row.desc.cloneNode(true) : row.desc;
		setting.setDesc((description ?? "") as string | DocumentFragment);
		const disableWhen = (disabled?: boolean | (() => boolean)) =>
			this.#refreshers.push(() => setting.setDisabled(current(disabled) ?? false));

		if (isPage(row)) {
			setting.setClass("mod-navigable").addDisplayValue((value) => {
				value.setValue(current(row.displayValue) ?? null).setStatus(current(row.status) ?? null);
			});
			setting.controlEl.append(getIcon("chevron-right"));
			makeClickable(setting.settingEl, () => this.openPage(row.name));
		} else if (row.control) {
			bindControl(setting, row.control, this.tab);
			disableWhen(row.control.disabled);
		} else if (row.action) {
			setting.setClass("mod-action");
			makeClickable(setting.settingEl, () => row.action(setting.settingEl, index));
			disableWhen(row.disabled);
		} else if (row.render) {
			const cleanup = row.render(setting as never, group as never);
			if (typeof cleanup === "function") this.#cleanups.push(cleanup);
		}
		return setting;
	}
}
