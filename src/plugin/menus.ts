import { type Menu, type MenuItem, TFile } from "obsidian";
import { copyFinder } from "../health/copies";
import { readNote } from "../notes/formats/parse-note";
import { samePage } from "../pages/same-page";
import { archiveLinkFinder } from "../profiles/archive-links";
import { archive } from "./commands/archive";
import {
	activePlace,
	linkAtCursor,
	noteOrSelection,
	noteScope,
	type PointedLink,
} from "./commands/editor-scopes";
import { openCopyOf, saveCopies } from "./commands/links/copies";
import { browseLink, openArchived } from "./commands/links/open-archived";
import {
	isNotePath,
	linksTo,
	manyNotes,
	noteOf,
	type Refusal,
	type Scope,
	unlessRefused,
} from "./commands/scopes";
import type { Context } from "./context";
import { fileOfEditor } from "./host/canvas-view";
import { launch } from "./notices";

/** The URL menu names neither note nor position, and its URL may be spelled as the browser would. */
async function linkToUrl({ app, engine, settings }: Context, url: string): Promise<PointedLink> {
	const elsewhere = {
		refusal: "That link is not in the current note. Open its note to archive it.",
	};
	const place = activePlace(app);
	const note = place ? noteOf(place.file) : elsewhere;
	if ("refusal" in note) return { url, scopeOf: () => Promise.resolve(note) };
	const parsed = await readNote(engine.ports.notes, note.path);
	// As under the cursor, an archive link stands for the link that it belongs to.
	const pairs = archiveLinkFinder(settings.profile)(parsed.links()).filter(
		({ link, archiveLink }) => samePage(link.url, url) || archiveLink?.link.url === url,
	);
	const urls = pairs.map(({ link }) => link.url);
	const archiveLinks = pairs.flatMap(({ archiveLink }) => archiveLink?.link.url ?? []);
	const scope = urls.length > 0 ? linksTo(note.path, urls) : elsewhere;
	return {
		url: urls[0] ?? url,
		archiveLink: archiveLinks.includes(url) ? url : archiveLinks[0],
		scopeOf: () => Promise.resolve(scope),
	};
}

interface ScopeItem {
	/** `what` is "this link" or "links in folder", for example. */
	titleFor: (what: string) => string;
	icon: string;
	run: (context: Context, scope: Scope) => unknown;
}

const SCOPE_ITEMS: ScopeItem[] = [
	{ titleFor: (what) => `Archive ${what}`, icon: "archive", run: archive },
	{
		titleFor: (what) => `Force archive ${what}`,
		icon: "refresh-cw",
		run: (context, scope) => archive(context, scope, { force: true }),
	},
	{ titleFor: () => "Save copies of linked pages", icon: "file-down", run: saveCopies },
];

const LINK_ITEMS = [
	{ title: "Open archived version", icon: "history", run: openArchived },
	{ title: "Browse snapshots", icon: "calendar", run: browseLink },
];
const COPY_ITEM = { title: "Open saved copy", icon: "file-text", run: openCopyOf };

interface Offer {
	scopeOf: () => Promise<Scope | Refusal> | Scope | Refusal;
}

export function addMenus(context: Context): void {
	const { app, plugin, engine, settings } = context;
	// A click on a link in the editor fills one menu through two events, in either order.
	const filled = new WeakMap<Menu, Offer & { items: MenuItem[] }>();
	const offer = (menu: Menu, what: string, scopeOf: Offer["scopeOf"]): void => {
		const items = filled.get(menu)?.items ?? [];
		filled.set(menu, { scopeOf, items });
		for (const [index, { titleFor, icon, run }] of SCOPE_ITEMS.entries()) {
			const act = async (): Promise<void> => {
				const scope = await filled.get(menu)?.scopeOf();
				if (scope) await unlessRefused(scope, (links) => run(context, links));
			};
			if (items[index]?.setTitle(titleFor(what))) continue;
			menu.addItem((item) => {
				items[index] = item
					.setTitle(titleFor(what))
					.setIcon(icon)
					.setSection("everlink")
					.onClick(() => launch(act));
			});
		}
	};

	const linkOf = new WeakMap<Menu, () => PointedLink | Promise<PointedLink>>();
	const offerSnapshots = (
		menu: Menu,
		url: string,
		link: () => PointedLink | Promise<PointedLink>,
	): void => {
		const isOffered = linkOf.has(menu);
		linkOf.set(menu, link);
		if (isOffered) return;
		const hasCopy = copyFinder(engine, settings.profile)(url) !== undefined;
		for (const { title, icon, run } of hasCopy ? [COPY_ITEM, ...LINK_ITEMS] : LINK_ITEMS) {
			const act = async (): Promise<void> => run(context, await (linkOf.get(menu) ?? link)());
			menu.addItem((item) =>
				item
					.setTitle(title)
					.setIcon(icon)
					.setSection("everlink")
					.onClick(() => launch(act)),
			);
		}
	};

	const { workspace } = app;
	const events = [
		workspace.on("editor-menu", (menu, editor, owner) => {
			const file = fileOfEditor(app, owner.file);
			const link = editor.somethingSelected() ? undefined : linkAtCursor(context, file, editor);
			const what = editor.somethingSelected()
				? "links in selection"
				: link
					? "this link"
					: "links in note";
			offer(menu, what, () => link?.scopeOf() ?? noteOrSelection(context, { file, editor }));
			if (link) offerSnapshots(menu, link.url, () => link);
		}),
		workspace.on("url-menu", (menu, url) => {
			if (!/^https?:/i.test(url)) return;
			const link = (): Promise<PointedLink> => linkToUrl(context, url);
			// The editor knows which link is meant, so its offers stand.
			if (!filled.has(menu)) offer(menu, "this link", async () => (await link()).scopeOf());
			if (!linkOf.has(menu)) offerSnapshots(menu, url, link);
		}),
		workspace.on("file-menu", (menu, file, source) => {
			// On a wikilink, "note" would mean the linked note and not the one at hand.
			if (source === "link-context-menu") return;
			if (!(file instanceof TFile))
				offer(menu, "links in folder", () => manyNotes(`links in ${file.path}`, [file]));
			else if (isNotePath(file.path))
				offer(menu, `links in ${file.extension === "canvas" ? "canvas" : "note"}`, () =>
					noteScope(file),
				);
		}),
		workspace.on("files-menu", (menu, files) => {
			offer(menu, "links in selected files", () =>
				manyNotes(`links in ${files[0]?.name ?? ""} and ${files.length - 1} more`, files),
			);
		}),
	];
	for (const event of events) plugin.registerEvent(event);
}
