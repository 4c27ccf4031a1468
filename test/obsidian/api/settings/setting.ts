import { type BaseComponent, ButtonComponent, ExtraButtonComponent } from "../controls/buttons";
import {
	DropdownComponent,
	SearchComponent,
	TextAreaComponent,
	TextComponent,
	ToggleComponent,
} from "../controls/fields";
import { DisplayValueComponent, ProgressBarComponent, SliderComponent } from "../controls/gauges";
import { setTooltip } from "../controls/icons";

type Text = string | DocumentFragment;
type Configure<Part> = (part: Part) => unknown;

export class Setting {
	settingEl = createDiv("setting-item");
	infoEl = this.settingEl.createDiv("setting-item-info");
	nameEl = this.infoEl.createDiv("setting-item-name");
	descEl = this.infoEl.createDiv("setting-item-description");
	controlEl = this.settingEl.createDiv("setting-item-control");
	errorEl: HTMLElement | null = null;
	components: BaseComponent[] = [];

	constructor(containerEl: HTMLElement) {
		containerEl.append(this.settingEl);
	}

	then(callback: Configure<this>) {
		callback(this);
		return this;
	}

	setName = (name: Text) => this.then(() => this.nameEl.replaceChildren(name));
	setDesc = (description: Text) => this.then(() => this.descEl.replaceChildren(description));
	setClass = (cls: string) => this.then(() => this.settingEl.addClasses(cls.split(" ")));
	setTooltip = (tooltip: string) => this.then(() => setTooltip(this.nameEl, tooltip));
	setHeading = () => this.setClass("setting-item-heading");

	setDisabled(disabled: boolean) {
		this.settingEl.toggleClass("is-disabled", disabled);
		for (const component of this.components) component.setDisabled(disabled);
		return this;
	}

	setErrorMessage(message: string | null) {
		this.errorEl?.remove();
		this.errorEl = message
			? this.settingEl.createDiv({ cls: "setting-item-error", text: message })
			: null;
		this.settingEl.toggleClass("is-invalid", Boolean(message));
		return this;
	}

	addButton = this.#adder(ButtonComponent);
	addExtraButton = this.#adder(ExtraButtonComponent);
	addText = this.#adder(TextComponent);
	addTextArea = this.#adder(TextAreaComponent);
	addSearch = this.#adder(SearchComponent);
	addToggle = this.#adder(ToggleComponent);
	addDropdown = this.#adder(DropdownComponent);
	addSlider = this.#adder(SliderComponent);
	addProgressBar = this.#adder(ProgressBarComponent);

	addDisplayValue(configure: Configure<DisplayValueComponent>) {
		configure(new DisplayValueComponent(this.controlEl));
		return this;
	}

	addComponent(create: (containerEl: HTMLElement) => BaseComponent) {
		this.components.push(create(this.controlEl));
		return this;
	}

	clear() {
		this.controlEl.empty();
		this.components = [];
		return this;
	}

	#adder<Part extends BaseComponent>(PartClass: new (containerEl: HTMLElement) => Part) {
		return (configure: Configure<Part>) =>
			this.addComponent((containerEl) => new PartClass(containerEl).then(configure));
	}
}

export class SettingGroup {
	groupEl = createDiv("setting-group");
	#header = new Setting(this.groupEl).setHeading();
	listEl = this.groupEl.createDiv("setting-items");

	constructor(containerEl: HTMLElement) {
		containerEl.append(this.groupEl);
		this.#header.settingEl.hide();
	}

	setHeading(text: Text) {
		this.#header.setName(text).settingEl.show();
		return this;
	}

	addClass(...classes: string[]) {
		this.groupEl.addClasses(classes);
		return this;
	}

	addSetting(configure: Configure<Setting>) {
		configure(new Setting(this.listEl));
		return this;
	}

	addSearch(configure: Configure<SearchComponent>) {
		this.#header.addSearch(configure).settingEl.show();
		return this;
	}

	addExtraButton(configure: Configure<ExtraButtonComponent>) {
		this.#header.addExtraButton(configure).settingEl.show();
		return this;
	}
}
