import { setIcon } from "obsidian";
import { healthOf } from "../../health/page-health";
import type { Context } from "../context";
import { browseSnapshots } from "../dialogs/snapshot-browser";
import { launch } from "../notices";

export function isDead({ engine }: Context, url: string): boolean {
	return healthOf(engine, url)?.health === "dead";
}

function iconButton(cls: string, icon: string, label: string, run: () => unknown): HTMLElement {
	const button = createSpan({
		cls: `everlink-mark ${cls}`,
		attr: { role: "button", tabindex: 0, "aria-label": label },
	});
	setIcon(button, icon);
	const act = (event: Event): void => {
		event.preventDefault();
		event.stopPropagation();
		launch(run);
	};
	button.addEventListener("click", act);
	button.addEventListener(
		"keydown",
		(event) => (event.key === "Enter" || event.key === " ") && act(event),
	);
	return button;
}

/** Opens the link's own archive link, or else the list of its page's snapshots. */
export function deadMark(context: Context, url: string, snapshot: string | undefined): HTMLElement {
	const label = `Dead link. ${snapshot === undefined ? "Browse its snapshots" : "Open its snapshot"}`;
	return iconButton("is-dead", "unlink", label, () =>
		snapshot === undefined ? browseSnapshots(context, url) : window.open(snapshot),
	);
}

export function archiveIcon(label: string, address: string): HTMLElement {
	return iconButton("is-archive", "archive", label, () => window.open(address));
}
