import type { SettingControl } from "obsidian";
import {
	DropdownComponent,
	TextAreaComponent,
	TextComponent,
	ToggleComponent,
	type ValueComponent,
} from "../controls/fields";
import { SliderComponent } from "../controls/gauges";
import { SecretComponent } from "../secrets";
import type { Setting } from "./setting";
import type { PluginSettingTab } from "./setting-tab";

function createField(control: SettingControl, parent: HTMLElement, tab: PluginSettingTab) {
	switch (control.type) {
		case "toggle":
			return new ToggleComponent(parent);
		case "secret":
			return new SecretComponent(tab.app, parent);
		case "dropdown":
			return new DropdownComponent(parent).addOptions(control.options);
		case "slider":
			return new SliderComponent(parent)
				.setLimits(control.min, control.max, control.step)
				.setDisplayFormat(control.displayFormat ?? String);
		case "textarea":
			return new TextAreaComponent(parent)
				.setPlaceholder(control.placeholder ?? "")
				.then(({ inputEl }) => inputEl.setAttr("rows", control.rows ?? null));
		case "number": {
			const { min = null, max = null, step = null, placeholder = null } = control;
			const attributes = { type: "number", min, max, step, placeholder };
			return new TextComponent(parent).then(({ inputEl }) => inputEl.setAttrs(attributes));
		}
		case "color":
			return new TextComponent(parent).then(({ inputEl }) => (inputEl.type = "color"));
		default:
			return new TextComponent(parent).setPlaceholder(control.placeholder ?? "");
	}
}

function parse(control: SettingControl, entered: unknown) {
	if (control.type !== "number") return entered ?? "";
	const number = Number.parseFloat(String(entered));
	return Number.isNaN(number) ? (control.defaultValue ?? 0) : number;
}

/** Adds the field for a `control` row, which reads, validates and saves through the tab. */
export function bindControl(setting: Setting, control: SettingControl, tab: PluginSettingTab) {
	const field = createField(control, setting.controlEl, tab) as ValueComponent<unknown>;
	setting.components.push(field);

	async function validate(value: unknown) {
		const problem = await control.validate?.(value as never);
		setting.setErrorMessage(problem || null);
		return !problem;
	}

	const stored = tab.getControlValue(control.key) ?? control.defaultValue;
	if (stored !== undefined) {
		field.setValue(stored);
		void validate(stored);
	}
	field.onChange(async (entered) => {
		const value = parse(control, entered);
		if (!(await validate(value))) return;
		await tab.setControlValue(control.key, value);
		tab.refreshDomState();
	});
}
