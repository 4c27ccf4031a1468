import { ValueComponent } from "./fields";
import { setIcon } from "./icons";

export class SliderComponent extends ValueComponent<number> {
	sliderEl: HTMLInputElement;
	#valueEl: HTMLElement;
	#format: (value: number) => string = String;
	#instant = false;

	constructor(containerEl: HTMLElement) {
		const valueEl = containerEl.createSpan("slider-value");
		const sliderEl = containerEl.createEl("input", { cls: "slider", type: "range" });
		super(sliderEl);
		this.sliderEl = sliderEl;
		this.#valueEl = valueEl;
		sliderEl.addEventListener("input", () => this.#showValue().#instant && this.onChanged());
		sliderEl.addEventListener("change", () => this.#instant || this.onChanged());
	}

	getValue = () => Number(this.sliderEl.value);
	getValuePretty = () => this.#format(this.getValue());
	setInstant = (instant: boolean) => this.then(() => (this.#instant = instant));
	setDynamicTooltip = () => this;

	setValue(value: number) {
		this.sliderEl.value = String(value);
		return this.#showValue();
	}

	setLimits(min: number | null, max: number | null, step: number | "any") {
		this.sliderEl.setAttrs({ min, max, step });
		return this;
	}

	setDisplayFormat(format: (value: number) => string) {
		this.#format = format;
		return this.#showValue();
	}

	#showValue() {
		this.#valueEl.setText(this.getValuePretty());
		return this;
	}
}

export class ProgressBarComponent extends ValueComponent<number> {
	#lineEl: HTMLElement;
	#value = 0;

	constructor(containerEl: HTMLElement) {
		super();
		const bar = containerEl.createDiv("setting-progress-bar");
		this.#lineEl = bar.createDiv("setting-progress-bar-inner");
	}

	getValue = () => this.#value;

	/** From 0 to 100. */
	setValue(value: number) {
		this.#value = Math.clamp(value, 0, 100);
		this.#lineEl.style.width = `${this.#value}%`;
		return this;
	}
}

export class DisplayValueComponent {
	valueEl: HTMLElement;
	#statusEl: HTMLElement;

	constructor(containerEl: HTMLElement) {
		this.#statusEl = containerEl.createSpan("setting-item-status");
		this.valueEl = containerEl.createSpan("setting-item-value");
	}

	setValue(value: string | null) {
		this.valueEl.setText(value ?? "");
		return this;
	}

	setStatus(status: "warning" | null) {
		if (status) setIcon(this.#statusEl, status);
		else this.#statusEl.empty();
		return this;
	}
}
