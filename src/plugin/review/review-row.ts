import { launch } from "../notices";

/** A row with a tick box, or one that opens something. */
export interface ReviewRow {
	name: string;
	detail: string;
	/** Absent in a row without a tick box. */
	isTicked?: boolean;
	/** Ticks, unticks or opens it. Without it, the tick box is disabled. */
	press?: () => unknown;
}

export function drawReviewRow(
	parent: HTMLElement,
	{ name, detail, isTicked, press }: ReviewRow,
): void {
	const act = (): void => launch(() => press?.());
	const row: HTMLElement = parent.createEl(isTicked === undefined ? "div" : "label", {
		cls: "everlink-review-row",
		attr: { title: `${name}\n${detail}` },
	});
	if (isTicked === undefined) {
		row.setAttrs({ role: "link", tabindex: 0 });
		row.addEventListener("click", act);
		row.addEventListener("keydown", (event) => event.key === "Enter" && act());
	} else {
		const box = row.createEl("input", { type: "checkbox", attr: { "aria-label": name } });
		box.checked = isTicked;
		box.disabled = !press;
		// The row is drawn again from the saved profile, so a tick that could not be saved does not show.
		box.addEventListener("change", () => {
			box.checked = isTicked;
			act();
		});
	}
	const words = row.createDiv("everlink-review-words");
	words.createDiv({ text: name });
	words.createDiv({ cls: "everlink-review-detail", text: detail });
}
