/** The main area or a side pane. It shows one of its leaves at a time. */
export class Split {
	readonly containerEl: HTMLElement;

	constructor(parentEl: HTMLElement, cls: string) {
		this.containerEl = parentEl.createDiv(`workspace-split ${cls}`);
	}

	get collapsed() {
		return this.containerEl.hasClass("is-collapsed");
	}

	expand() {
		this.containerEl.removeClass("is-collapsed");
	}

	collapse() {
		this.containerEl.addClass("is-collapsed");
	}

	toggle() {
		this.containerEl.toggleClass("is-collapsed", !this.collapsed);
	}

	show(leafEl: HTMLElement) {
		for (const other of this.containerEl.findAll(".workspace-leaf")) {
			other.hidden = other !== leafEl;
		}
		this.expand();
	}
}
