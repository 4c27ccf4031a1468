import { ButtonComponent, setIcon } from "obsidian";
import { launch } from "../notices";

export type Tone = "neutral" | "busy" | "good" | "warning" | "bad";

export interface Action {
	icon: string;
	label: string;
	/** Gets its button, for a menu to open at. */
	run: (button: HTMLElement) => unknown;
}

export interface Row {
	title: string;
	/** One word for its state. */
	badge: string;
	tone: Tone;
	detail: string;
	open?: () => unknown;
	actions: Action[];
}

/** Rows are made only as they come into sight. */
export interface Rows {
	count: number;
	at(index: number): Row | undefined;
}

export function rowsOf<T>(items: T[], rowOf: (item: T) => Row): Rows {
	return {
		count: items.length,
		at(index) {
			const item = items[index];
			return item === undefined ? undefined : rowOf(item);
		},
	};
}

export function addButton(parent: HTMLElement, text: string, run: () => unknown): ButtonComponent {
	return new ButtonComponent(parent).setButtonText(text).onClick(() => launch(run));
}

export function drawRow(
	element: HTMLElement,
	{ title, badge, tone, detail, open, actions }: Row,
): void {
	const main = element.createDiv({
		cls: "everlink-row-main",
		attr: { title: `${title}\n${detail}` },
	});
	main.createDiv({ cls: "everlink-row-title", text: title.replace(/^https?:\/\/(www\.)?/, "") });
	const status = main.createDiv("everlink-row-detail");
	status.createSpan({ cls: `everlink-badge is-${tone}`, text: badge });
	status.createSpan({ text: ` ${detail}` });
	if (open) {
		main.setAttrs({ role: "link", tabindex: 0 });
		main.addEventListener("click", () => launch(open));
		main.addEventListener("keydown", (event) => event.key === "Enter" && launch(open));
	}
	for (const { icon, label, run } of actions) {
		const button = element.createEl("button", {
			cls: "clickable-icon",
			attr: { "aria-label": label, "aria-description": title },
		});
		setIcon(button, icon);
		button.addEventListener("click", () => launch(() => run(button)));
	}
}
