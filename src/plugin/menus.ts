import { type Menu, type MenuItem, TFile } from "obsidian";
import { findLinks } from "../notes/find-links";
import { samePage } from "../pages/same-page";
import { archive } from "./commands/archive";
import { activePlace, linkAtCursor, noteOrSelection, noteScope } from "./commands/editor-scopes";
import {
	linksTo,
	manyNotes,
	noteOf,
	type Refusal,
	type Scope,
	unlessRefused,
} from "./commands/scopes";
import type { Context } from "./context";
import { launch } from "./notices";

/** The URL menu names neither note nor position, and its URL may be spelled as the browser would. */
async function linksToUrl({ app, engine }: Context, url: string): Promise<Scope | Refusal> {
	const elsewhere = {
		refusal: "That link is not in the current note. Open its note to archive it.",
	};
	const place = activePlace(app);
	const note = place ? noteOf(place.file) : elsewhere;
	if ("refusal" in note) return note;
	const links = findLinks(await engine.ports.notes.read(note.path));
	const urls = links.map((link) => link.url).filter((each) => samePage(each, url));
	return urls.length > 0 ? linksTo(note.path, urls) : elsewhere;
}

interface Offer {
	scopeOf: () => Promise<Scope | Refusal> | Scope | Refusal;
}

export function addMenus(context: Context): void {
	const { app, plugin } = context;
	// A click on a link in the editor fills one menu through two events, in either order.
	const filled = new WeakMap<Menu, Offer & { items: MenuItem[] }>();
	const titleOf = (what: string, force: boolean): string =>
		`${force ? "Force archive" : "Archive"} ${what}`;
	const offer = (menu: Menu, what: string, scopeOf: Offer["scopeOf"]): void => {
		const items = filled.get(menu)?.items ?? [];
		filled.set(menu, { scopeOf, items });
		for (const [index, force] of [false, true].entries()) {
			const run = async (): Promise<void> => {
				const scope = await filled.get(menu)?.scopeOf();
				if (scope) await unlessRefused(scope, (links) => archive(context, links, { force }));
			};
			if (items[index]?.setTitle(titleOf(what, force))) continue;
			menu.addItem((item) => {
				items[index] = item
					.setTitle(titleOf(what, force))
					.setIcon(force ? "refresh-cw" : "archive")
					.setSection("everlink")
					.onClick(() => launch(run));
			});
		}
	};

	const { workspace } = app;
	const events = [
		workspace.on("editor-menu", (menu, editor, { file }) => {
			const link = editor.somethingSelected() ? undefined : linkAtCursor(context, file, editor);
			const what = editor.somethingSelected()
				? "links in selection"
				: link
					? "this link"
					: "links in note";
			offer(menu, what, () => link?.scopeOf() ?? noteOrSelection(context, { file, editor }));
		}),
		workspace.on("url-menu", (menu, url) => {
			// The editor knows which link is meant, so its offer stands.
			if (/^https?:/i.test(url) && !filled.has(menu))
				offer(menu, "this link", () => linksToUrl(context, url));
		}),
		workspace.on("file-menu", (menu, file, source) => {
			// On a wikilink, "note" would mean the linked note and not the one at hand.
			if (source === "link-context-menu") return;
			if (!(file instanceof TFile))
				offer(menu, "links in folder", () => manyNotes(`links in ${file.path}`, [file]));
			else if (file.extension === "md") offer(menu, "links in note", () => noteScope(file));
		}),
		workspace.on("files-menu", (menu, files) => {
			offer(menu, "links in selected files", () =>
				manyNotes(`links in ${files[0]?.name ?? ""} and ${files.length - 1} more`, files),
			);
		}),
	];
	for (const event of events) plugin.registerEvent(event);
}
