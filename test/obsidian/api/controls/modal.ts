import type { App } from "../app";
import { Scope } from "../keymap";
import { ButtonComponent, iconButton } from "./buttons";

const FOCUSABLE =
	"input, textarea, select, button:not(:disabled), a[href], summary, [tabindex='0']";

export class Modal {
	scope = new Scope();
	containerEl = createDiv("modal-container mod-dim");
	bgEl = this.containerEl.createDiv("modal-bg");
	modalEl = this.containerEl.createDiv({ cls: "modal", attr: { role: "dialog", tabindex: -1 } });
	#closeButton = iconButton(this.modalEl, "x", "Close dialog", () => this.close());
	titleEl = this.modalEl.createDiv("modal-header").createDiv("modal-title");
	contentEl = this.modalEl.createDiv("modal-content");
	#closeCallback?: () => unknown;
	#focusedBefore: Element | null = null;

	constructor(public app: App) {
		this.#closeButton.addClass("modal-close-button");
		this.#closeButton.tabIndex = -1;
		this.bgEl.addEventListener("click", () => this.close());
		this.scope.register([], "Escape", () => (this.close(), false));
		this.scope.register(null, "Tab", (event) => this.#keepFocusInside(event));
	}

	onOpen(): unknown {
		return undefined;
	}

	onClose() {}

	open() {
		if (this.containerEl.parentElement) return;
		this.#focusedBefore = document.activeElement;
		this.app.containerEl.append(this.containerEl);
		this.app.keymap.pushScope(this.scope);
		this.onOpen();
		if (this.modalEl.contains(document.activeElement)) return;
		const preferred = this.modalEl.querySelector<HTMLElement>("[data-initial-focus]");
		(preferred ?? this.#focusable()[0] ?? this.modalEl).focus();
	}

	close() {
		if (!this.containerEl.parentElement) return;
		this.containerEl.remove();
		this.app.keymap.popScope(this.scope);
		(this.#focusedBefore as HTMLElement | null)?.focus();
		this.onClose();
		this.#closeCallback?.();
	}

	setTitle(title: string) {
		this.titleEl.setText(title);
		return this;
	}

	setContent(content: string | DocumentFragment) {
		this.contentEl.replaceChildren(content);
		return this;
	}

	setCloseCallback(callback: () => unknown) {
		this.#closeCallback = callback;
		return this;
	}

	#focusable() {
		return this.modalEl.findAll(FOCUSABLE).filter((it) => it.checkVisibility?.() ?? true);
	}

	#keepFocusInside({ shiftKey }: KeyboardEvent) {
		const order = shiftKey ? this.#focusable().reverse() : this.#focusable();
		const focused = document.activeElement;
		if (focused !== order.at(-1) && this.modalEl.contains(focused)) return true;
		order[0]?.focus();
		return false;
	}
}

export class ConfirmationButton extends ButtonComponent {
	constructor(private modal: ConfirmationModal) {
		super(modal.buttonContainerEl);
		this.onClick(() => false);
	}

	/** The dialog closes once the handler is done, unless it returns something truthy. */
	override onClick(handler: (event: MouseEvent) => unknown) {
		return super.onClick(async (event) => {
			if (!(await handler(event))) this.modal.close();
		});
	}

	setInitialFocus() {
		for (const button of this.modal.modalEl.findAll("button")) {
			button.toggleAttribute("data-initial-focus", button === this.buttonEl);
		}
		return this;
	}

	setSecondary() {
		return this.setClass("mod-secondary");
	}

	setCancel() {
		return this.setClass("mod-cancel");
	}
}

export class ConfirmationModal extends Modal {
	buttonContainerEl = this.modalEl.createDiv("modal-button-container");

	constructor(app: App) {
		super(app);
		this.containerEl.addClass("mod-confirmation");
	}

	addClass(cls: string) {
		this.modalEl.addClass(cls);
		return this;
	}

	addCheckbox(text: string, callback: (checked: boolean) => unknown) {
		const label = this.buttonContainerEl.createEl("label", { cls: "mod-checkbox", prepend: true });
		const checkbox = label.createEl("input", { type: "checkbox" });
		checkbox.addEventListener("change", () => callback(checkbox.checked));
		label.appendText(text);
		return this;
	}

	addButton(configure: (button: ConfirmationButton) => unknown) {
		configure(new ConfirmationButton(this));
		return this;
	}

	addCancelButton(text = "Cancel") {
		return this.addButton((button) => button.setButtonText(text).setCancel());
	}
}
