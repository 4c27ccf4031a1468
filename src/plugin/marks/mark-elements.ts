import { setIcon } from "obsidian";
import { healthOf } from "../../health/page-health";
import type { ArchiveLink } from "../../notes/link-edits";
import { openCopyOf } from "../commands/links/copies";
import type { Context } from "../context";
import { browseSnapshots } from "../dialogs/snapshot-browser";
import { launch } from "../notices";

export function isDead({ engine }: Context, url: string): boolean {
	return healthOf(engine, url)?.health === "dead";
}

/** Makes the element show only the icon, and act when it is clicked or a key presses it. */
function asIcon(
	element: HTMLElement,
	icon: string,
	label: string,
	run: () => unknown,
): HTMLElement {
	element.addClass("everlink-mark");
	element.setAttribute("aria-label", label);
	setIcon(element, icon);
	const act = (event: Event): void => {
		event.preventDefault();
		event.stopPropagation();
		launch(run);
	};
	element.addEventListener("click", act);
	element.addEventListener(
		"keydown",
		(event) => (event.key === "Enter" || event.key === " ") && act(event),
	);
	return element;
}

function button(cls: string): HTMLElement {
	return createSpan({ cls, attr: { role: "button", tabindex: 0 } });
}

/** Opens the link's snapshot, or else its copy, or else the list of its page's snapshots. */
export function deadMark(
	context: Context,
	url: string,
	{ snapshot, hasCopy }: { snapshot?: string; hasCopy: boolean },
): HTMLElement {
	const mark = (action: string, run: () => unknown): HTMLElement =>
		asIcon(button("is-dead"), "unlink", `Dead link. ${action}`, run);
	if (snapshot !== undefined) return mark("Open its snapshot", () => window.open(snapshot));
	return hasCopy
		? mark("Open its saved copy", () => openCopyOf(context, { url }))
		: mark("Browse its snapshots", () => browseSnapshots(context, url));
}

/** The copy is looked for at the click, because it may have been moved since the mark was drawn. */
export function copyMark(context: Context, url: string): HTMLElement {
	return asIcon(button("is-copy"), "file-text", "Open saved copy", () =>
		openCopyOf(context, { url }),
	);
}

/** It is a real link, so that it still leads to the snapshot in an exported PDF. */
export function archiveIcon(label: string, address: string): HTMLElement {
	const link = createEl("a", { cls: "is-archive", href: address });
	return asIcon(link, "archive", label, () => window.open(address));
}

/** The same icon for a snapshot that is only on record, which has no space before it in the note. */
export function recordedMark({ label, address }: ArchiveLink): HTMLElement {
	const mark = archiveIcon(label, address);
	mark.addClass("is-recorded");
	return mark;
}
