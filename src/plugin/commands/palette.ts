import type { Editor, TFile } from "obsidian";
import { RELABEL } from "../../archiving/write/relabel";
import { REMOVE } from "../../archiving/write/remove-links";
import { rescueOptions } from "../../health/rescue";
import type { Context } from "../context";
import { tell } from "../notices";
import { openPanel } from "../view/open-panel";
import { archive } from "./archive";
import {
	type EditorPlace,
	linkAtCursor,
	noteOrSelection,
	noteScope,
	type PointedLink,
} from "./editor-scopes";
import { clearFailed, exportFailed, openFailed, retryFailed } from "./failed";
import { checkLinks, exportOverview, rescueVault, toggleDeadMark } from "./health";
import { importSettings } from "./import";
import { insertArchivedLink } from "./insert-link";
import { changeLinks } from "./links/change-links";
import { saveCopies } from "./links/copies";
import { browseLink, openArchived } from "./links/open-archived";
import { checkPending } from "./pending";
import { ProfileSwitcher } from "./profiles";
import type { Need } from "./registration/availability";
import { type Scope, unlessRefused, wholeVault } from "./scopes";
import { undo } from "./take-back";
import { VARIANTS } from "./variants";

/** Which of the three it has says what the command needs in order to be offered. */
type PaletteCommand = { name: string } & (
	| { run(context: Context): unknown; needs?: Need }
	| { onNote(context: Context, place: EditorPlace): unknown }
	| { inEditor(context: Context, file: TFile | null, editor: Editor): unknown; needsLink?: true }
);

const NO_LINK = "Put the cursor on a web link first.";

function onNote(name: string, options: Parameters<typeof archive>[2]): PaletteCommand {
	return {
		name,
		onNote: async (context, place) =>
			unlessRefused(await noteOrSelection(context, place), (scope) =>
				archive(context, scope, options),
			),
	};
}

function onWholeNote(
	name: string,
	run: (context: Context, scope: Scope) => unknown,
): PaletteCommand {
	return {
		name,
		onNote: (context, { file }) => unlessRefused(noteScope(file), (scope) => run(context, scope)),
	};
}

function onLink(
	name: string,
	run: (context: Context, link: PointedLink) => unknown,
): PaletteCommand {
	return {
		name,
		needsLink: true,
		inEditor(context, file, editor) {
			const link = linkAtCursor(context, file, editor);
			return link ? run(context, link) : tell(NO_LINK);
		},
	};
}

function variant(id: keyof typeof VARIANTS): PaletteCommand {
	return onNote(`${VARIANTS[id].name} in current note`, VARIANTS[id].options);
}

/** By id. An id is a promise to users' hotkeys and scripts. */
export const COMMANDS: Record<string, PaletteCommand> = {
	"archive-note": onNote("Archive links in current note", {}),
	"force-archive-note": onNote("Force archive links in current note", { force: true }),
	"archive-link": onLink("Archive link under cursor", async (context, { scopeOf }) =>
		unlessRefused(await scopeOf(), (scope) => archive(context, scope)),
	),
	"archive-vault": {
		name: "Archive all links in vault",
		run: (context) => archive(context, wholeVault(context.app)),
	},
	"force-archive-vault": {
		name: "Force archive all links in vault",
		run: (context) => archive(context, wholeVault(context.app), { force: true }),
	},
	"copy-note": {
		name: "Save copies of linked pages in current note",
		onNote: async (context, place) =>
			unlessRefused(await noteOrSelection(context, place), (scope) => saveCopies(context, scope)),
	},
	"copy-vault": {
		name: "Save copies of linked pages in vault",
		run: (context) => saveCopies(context, wholeVault(context.app)),
	},
	"submit-archive-today": variant("submit-archive-today"),
	"insert-archive-today": variant("insert-archive-today"),
	"insert-megalodon": variant("insert-megalodon"),
	"check-pending": { name: "Check pending snapshots now", needs: "pending", run: checkPending },
	"retry-failed": {
		name: "Retry failed links",
		needs: "retry",
		run: (context) => retryFailed(context, false),
	},
	"force-retry-failed": {
		name: "Force retry failed links",
		needs: "retry",
		run: (context) => retryFailed(context, true),
	},
	"export-failed": { name: "Export failed links", needs: "failed", run: exportFailed },
	"clear-failed": { name: "Clear failed links", needs: "failed", run: clearFailed },
	"open-failed-archive-today": {
		name: "Open next failed links in archive.today",
		needs: "failed",
		run: (context) => openFailed(context, "archiveToday"),
	},
	"open-failed-megalodon": {
		name: "Open next failed links in Web Gyotaku",
		needs: "failed",
		run: (context) => openFailed(context, "megalodon"),
	},
	"open-archived": onLink("Open archived version of link under cursor", openArchived),
	"browse-snapshots": onLink("Browse snapshots of link under cursor", browseLink),
	"insert-archived-link": { name: "Insert archived link", inEditor: insertArchivedLink },
	"check-note": onWholeNote("Check links in current note", checkLinks),
	"check-vault": {
		name: "Check links in vault",
		run: (context) => checkLinks(context, wholeVault(context.app)),
	},
	"rescue-note": onWholeNote("Rescue dead links in current note", (context, scope) =>
		archive(context, scope, rescueOptions()),
	),
	"rescue-vault": { name: "Rescue dead links in vault", run: rescueVault },
	"mark-dead": onLink("Mark or unmark link under cursor as dead", (context, { url }) =>
		toggleDeadMark(context, url),
	),
	"export-overview": { name: "Export overview as a note", run: exportOverview },
	"undo-last-run": { name: "Undo last run", needs: "undo", run: undo },
	"remove-note": onWholeNote("Remove archive links from current note", (context, scope) =>
		changeLinks(context, scope, REMOVE),
	),
	"remove-vault": {
		name: "Remove archive links from vault",
		run: (context) => changeLinks(context, wholeVault(context.app), REMOVE),
	},
	"relabel-vault": {
		name: "Relabel archive links in vault",
		run: (context) => changeLinks(context, wholeVault(context.app), RELABEL),
	},
	"switch-profile": {
		name: "Switch profile",
		needs: "profiles",
		run: (context) => new ProfileSwitcher(context).open(),
	},
	"import-wayback-archiver": {
		name: "Import from Wayback Archiver",
		needs: "import",
		run: importSettings,
	},
	"open-panel": { name: "Open panel", run: (context) => openPanel(context) },
};
