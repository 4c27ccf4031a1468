import { setIcon, setTooltip } from "./icons";

type ClickHandler = (event: MouseEvent) => unknown;

/** Makes an element that is not a button answer the mouse and the keyboard like one. */
export function makeClickable(element: HTMLElement, handler: ClickHandler) {
	element.setAttrs({ role: "button", tabindex: 0 });
	element.addEventListener("click", (event) => {
		if (!element.hasClass("is-disabled")) handler(event);
	});
	element.addEventListener("keydown", (event) => {
		if (event.target !== element || (event.key !== "Enter" && event.key !== " ")) return;
		event.preventDefault();
		element.click();
	});
}

export function iconButton(parent: HTMLElement, icon: string, name: string, handler: ClickHandler) {
	const element = parent.createDiv("clickable-icon");
	setIcon(element, icon);
	setTooltip(element, name);
	makeClickable(element, handler);
	return element;
}

export class BaseComponent {
	disabled = false;

	then(callback: (component: this) => unknown) {
		callback(this);
		return this;
	}

	setDisabled(disabled: boolean) {
		this.disabled = disabled;
		return this;
	}
}

export class ButtonComponent extends BaseComponent {
	buttonEl: HTMLButtonElement;
	#handler?: ClickHandler;

	constructor(containerEl: HTMLElement) {
		super();
		this.buttonEl = containerEl.createEl("button");
		this.buttonEl.addEventListener("click", (event) => this.#handler?.(event));
	}

	override setDisabled(disabled: boolean) {
		this.buttonEl.disabled = disabled;
		return super.setDisabled(disabled);
	}

	setCta = () => this.setClass("mod-cta");
	setWarning = () => this.setClass("mod-warning");
	setDestructive = () => this.setClass("mod-destructive");
	removeCta = () => this.then(() => this.buttonEl.removeClass("mod-cta"));
	removeDestructive = () => this.then(() => this.buttonEl.removeClass("mod-destructive"));
	setClass = (cls: string) => this.then(() => this.buttonEl.addClass(cls));
	setButtonText = (text: string) => this.then(() => this.buttonEl.setText(text));
	setIcon = (icon: string) => this.then(() => setIcon(this.buttonEl, icon));
	setTooltip = (tooltip: string) => this.then(() => setTooltip(this.buttonEl, tooltip));

	onClick(handler: ClickHandler) {
		this.#handler = handler;
		return this;
	}
}

export class ExtraButtonComponent extends BaseComponent {
	extraSettingsEl: HTMLElement;
	#handler?: () => unknown;

	constructor(containerEl: HTMLElement) {
		super();
		this.extraSettingsEl = iconButton(containerEl, "settings", "", () => this.#handler?.());
		this.extraSettingsEl.addClass("extra-setting-button");
	}

	override setDisabled(disabled: boolean) {
		this.extraSettingsEl.toggleClass("is-disabled", disabled);
		return super.setDisabled(disabled);
	}

	setIcon = (icon: string) => this.then(() => setIcon(this.extraSettingsEl, icon));
	setTooltip = (tooltip: string) => this.then(() => setTooltip(this.extraSettingsEl, tooltip));
	onClick = (handler: () => unknown) => this.then(() => (this.#handler = handler));
}
