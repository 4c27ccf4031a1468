import type { Editor, TFile } from "obsidian";
import { rescueOptions } from "../../health/rescue";
import type { Context } from "../context";
import { browseSnapshots } from "../dialogs/snapshot-browser";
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
import { checkPending } from "./pending";
import { ProfileSwitcher } from "./profiles";
import { type Scope, unlessRefused, wholeVault } from "./scopes";
import { removeLinks, undo } from "./take-back";
import { VARIANTS } from "./variants";

/** Which of the three it has says what the command needs in order to be offered. */
type PaletteCommand = { name: string } & (
	| { run(context: Context): unknown }
	| { onNote(context: Context, place: EditorPlace): unknown }
	| { inEditor(context: Context, file: TFile | null, editor: Editor): unknown }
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
	"submit-archive-today": variant("submit-archive-today"),
	"insert-archive-today": variant("insert-archive-today"),
	"insert-megalodon": variant("insert-megalodon"),
	"check-pending": { name: "Check pending snapshots now", run: checkPending },
	"retry-failed": { name: "Retry failed links", run: (context) => retryFailed(context, false) },
	"force-retry-failed": {
		name: "Force retry failed links",
		run: (context) => retryFailed(context, true),
	},
	"export-failed": { name: "Export failed links", run: exportFailed },
	"clear-failed": { name: "Clear failed links", run: clearFailed },
	"open-failed-archive-today": {
		name: "Open next failed links in archive.today",
		run: (context) => openFailed(context, "archiveToday"),
	},
	"open-failed-megalodon": {
		name: "Open next failed links in Web Gyotaku",
		run: (context) => openFailed(context, "megalodon"),
	},
	"browse-snapshots": onLink(
		"Browse snapshots of link under cursor",
		async (context, { url, scopeOf }) => {
			const scope = await scopeOf();
			return browseSnapshots(context, url, "refusal" in scope ? scope : scope.targets[0]);
		},
	),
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
	"undo-last-run": { name: "Undo last run", run: undo },
	"remove-note": onWholeNote("Remove archive links from current note", removeLinks),
	"remove-vault": {
		name: "Remove archive links from vault",
		run: (context) => removeLinks(context, wholeVault(context.app)),
	},
	"switch-profile": {
		name: "Switch profile",
		run: (context) => new ProfileSwitcher(context).open(),
	},
	"import-wayback-archiver": { name: "Import from Wayback Archiver", run: importSettings },
	"open-panel": { name: "Open panel", run: (context) => openPanel(context) },
};
