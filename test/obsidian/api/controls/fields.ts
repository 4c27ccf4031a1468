import { BaseComponent, iconButton } from "./buttons";
import { setTooltip } from "./icons";

export abstract class ValueComponent<Value> extends BaseComponent {
	protected changeCallback?: (value: Value) => unknown;

	constructor(private fieldEl?: { disabled: boolean }) {
		super();
	}

	abstract getValue(): Value;
	abstract setValue(value: Value): this;

	onChange(callback: (value: Value) => unknown) {
		this.changeCallback = callback;
		return this;
	}

	onChanged() {
		this.changeCallback?.(this.getValue());
	}

	override setDisabled(disabled: boolean) {
		if (this.fieldEl) this.fieldEl.disabled = disabled;
		return super.setDisabled(disabled);
	}
}

export class AbstractTextComponent<
	Field extends HTMLInputElement | HTMLTextAreaElement,
> extends ValueComponent<string> {
	constructor(public inputEl: Field) {
		super(inputEl);
		inputEl.spellcheck = false;
		inputEl.addEventListener("input", () => this.onChanged());
	}

	getValue = () => this.inputEl.value;
	setValue = (value: string) => this.then(() => (this.inputEl.value = value));
	setPlaceholder = (text: string) => this.then(() => (this.inputEl.placeholder = text));
}

export class TextComponent extends AbstractTextComponent<HTMLInputElement> {
	constructor(containerEl: HTMLElement) {
		super(containerEl.createEl("input", { type: "text" }));
	}
}

export class TextAreaComponent extends AbstractTextComponent<HTMLTextAreaElement> {
	constructor(containerEl: HTMLElement) {
		super(containerEl.createEl("textarea"));
	}
}

export class SearchComponent extends AbstractTextComponent<HTMLInputElement> {
	clearButtonEl: HTMLElement;

	constructor(containerEl: HTMLElement) {
		const box = containerEl.createDiv("search-input-container");
		super(box.createEl("input", { type: "search" }));
		this.clearButtonEl = iconButton(box, "x", "Clear search", () => this.setValue("").onChanged());
		this.clearButtonEl.addClass("search-input-clear-button");
	}
}

export class DropdownComponent extends ValueComponent<string> {
	selectEl: HTMLSelectElement;

	constructor(containerEl: HTMLElement) {
		const selectEl = containerEl.createEl("select", "dropdown");
		super(selectEl);
		this.selectEl = selectEl;
		selectEl.addEventListener("change", () => this.onChanged());
	}

	getValue = () => this.selectEl.value;
	setValue = (value: string) => this.then(() => (this.selectEl.value = value));

	addOption(value: string, text: string) {
		this.selectEl.createEl("option", { value, text });
		return this;
	}

	addOptions(options: Record<string, string>) {
		for (const [value, text] of Object.entries(options)) this.addOption(value, text);
		return this;
	}
}

export class ToggleComponent extends ValueComponent<boolean> {
	toggleEl: HTMLElement;
	#checkbox: HTMLInputElement;

	constructor(containerEl: HTMLElement) {
		const toggleEl = containerEl.createEl("label", "checkbox-container");
		const checkbox = toggleEl.createEl("input", { type: "checkbox" });
		super(checkbox);
		this.toggleEl = toggleEl;
		this.#checkbox = checkbox;
		checkbox.addEventListener("change", () => this.setValue(checkbox.checked));
	}

	getValue = () => this.toggleEl.hasClass("is-enabled");
	setTooltip = (tooltip: string) => this.then(() => setTooltip(this.#checkbox, tooltip));

	/** Unlike the other fields, a toggle reports a change made by code too. */
	setValue(on: boolean) {
		if (on === this.getValue()) return this;
		this.#checkbox.checked = on;
		this.toggleEl.toggleClass("is-enabled", on);
		this.onChanged();
		return this;
	}
}
