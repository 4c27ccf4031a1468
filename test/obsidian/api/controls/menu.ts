import { Component } from "../component";
import { setIcon } from "./icons";

const HIDE_EVENT = "menu-hide";

export class MenuItem {
	dom = createDiv({ cls: "menu-item", attr: { role: "menuitem", tabindex: -1 } });
	#iconEl = this.dom.createDiv("menu-item-icon");
	#titleEl = this.dom.createDiv("menu-item-title");
	#callback?: (event: MouseEvent) => unknown;

	constructor(menu: Menu) {
		this.dom.addEventListener("click", (event) => {
			if (this.dom.matches(".is-disabled, .is-label")) return;
			menu.hide();
			this.#callback?.(event);
		});
	}

	setTitle(title: string | DocumentFragment) {
		this.#titleEl.replaceChildren(title);
		return this;
	}

	setIcon(icon: string | null) {
		if (icon) setIcon(this.#iconEl, icon);
		return this;
	}

	setSection(section: string) {
		this.dom.dataset.section = section;
		return this;
	}

	onClick(callback: (event: MouseEvent) => unknown) {
		this.#callback = callback;
		return this;
	}

	setChecked = (checked: boolean | null) => this.#mark("mod-checked", checked === true);
	setDisabled = (disabled: boolean) => this.#mark("is-disabled", disabled);
	setWarning = (warning: boolean) => this.#mark("is-warning", warning);
	setIsLabel = (label: boolean) => this.#mark("is-label", label);

	#mark(cls: string, on: boolean) {
		this.dom.toggleClass(cls, on);
		return this;
	}
}

export class Menu extends Component {
	dom = createDiv({ cls: "menu", attr: { role: "menu", tabindex: -1 } });

	static hideAll() {
		document.dispatchEvent(new Event(HIDE_EVENT));
	}

	addItem(configure: (item: MenuItem) => unknown) {
		const item = new MenuItem(this);
		this.dom.append(item.dom);
		configure(item);
		return this;
	}

	addSeparator() {
		this.dom.createDiv("menu-separator");
		return this;
	}

	setNoIcon = () => this;
	setUseNativeMenu = () => this;
	onHide = (callback: () => unknown) => this.register(callback);
	close = () => void this.hide();

	showAtMouseEvent(event: MouseEvent) {
		return this.showAtPosition({ x: event.clientX, y: event.clientY });
	}

	showAtPosition({ x, y }: { x: number; y: number }) {
		Menu.hideAll();
		if (!this.dom.hasChildNodes()) return this;
		document.body.append(this.dom);
		this.dom.style.left = `${Math.max(0, Math.min(x, innerWidth - this.dom.offsetWidth))}px`;
		this.dom.style.top = `${Math.max(0, Math.min(y, innerHeight - this.dom.offsetHeight))}px`;
		this.load();
		this.registerDomEvent(document, HIDE_EVENT, this.close);
		this.registerDomEvent(document, "mousedown", ({ target }) => {
			if (!this.dom.contains(target as Node)) this.hide();
		});
		this.registerDomEvent(this.dom, "keydown", (event) => this.#onKey(event as KeyboardEvent));
		this.dom.focus();
		return this;
	}

	hide() {
		this.dom.remove();
		this.unload();
		return this;
	}

	#onKey(event: KeyboardEvent) {
		const items = this.dom.findAll(".menu-item:not(.is-disabled, .is-label)");
		const at = items.indexOf(document.activeElement as HTMLElement);
		const actions: Record<string, () => unknown> = {
			Escape: this.close,
			Enter: () => items[at]?.click(),
			ArrowDown: () => items[(at + 1) % items.length]?.focus(),
			ArrowUp: () => items.at(Math.max(at, 0) - 1)?.focus(),
		};
		event.preventDefault();
		actions[event.key]?.();
	}
}
