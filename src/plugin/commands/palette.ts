import type { Editor, TFile } from "obsidian";
import type { Context } from "../context";
import { launch, tell } from "../notices";
import { openPanel } from "../view/open-panel";
import { archive } from "./archive";
import { clearFailed, exportFailed, openFailed, retryFailed } from "./failed";
import { importSettings } from "./import";
import { checkPending } from "./pending";
import { ProfileSwitcher } from "./profiles";
import { activeNote, linkAtCursor, noteOrSelection, wholeNote, wholeVault } from "./scopes";
import { removeLinks, undo } from "./take-back";
import { VARIANTS } from "./variants";

/** Which of the three it has says what the command needs in order to be offered. */
type PaletteCommand = { name: string } & (
	| { run(context: Context): unknown }
	| { onNote(context: Context, note: TFile): unknown }
	| { inEditor(context: Context, note: TFile, editor: Editor): unknown }
);

const NO_LINK = "Put the cursor on a web link first.";

function onNote(name: string, options: Parameters<typeof archive>[2]): PaletteCommand {
	return {
		name,
		onNote: (context, note) => archive(context, noteOrSelection(context.app, note), options),
	};
}

function variant(id: keyof typeof VARIANTS): PaletteCommand {
	return onNote(`${VARIANTS[id].name} in current note`, VARIANTS[id].options);
}

/** By id. An id is a promise to users' hotkeys and scripts. */
const COMMANDS: Record<string, PaletteCommand> = {
	"archive-note": onNote("Archive links in current note", {}),
	"force-archive-note": onNote("Force archive links in current note", { force: true }),
	"archive-link": {
		name: "Archive link under cursor",
		inEditor(context, note, editor) {
			const scope = linkAtCursor(note, editor);
			return scope ? archive(context, scope) : tell(NO_LINK);
		},
	},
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
	"undo-last-run": { name: "Undo last run", run: undo },
	"remove-note": {
		name: "Remove archive links from current note",
		onNote: (context, note) => removeLinks(context, wholeNote(note)),
	},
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

export function addCommands(context: Context): void {
	const { app, plugin } = context;
	for (const [id, command] of Object.entries(COMMANDS)) {
		const { name } = command;
		if ("run" in command)
			plugin.addCommand({ id, name, callback: () => launch(() => command.run(context)) });
		else if ("inEditor" in command) {
			plugin.addCommand({
				id,
				name,
				editorCallback: (editor, { file }) =>
					launch(() => file && command.inEditor(context, file, editor)),
			});
		} else {
			plugin.addCommand({
				id,
				name,
				checkCallback(isChecking) {
					const note = activeNote(app);
					if (note && !isChecking) launch(() => command.onNote(context, note));
					return note !== undefined;
				},
			});
		}
	}
}
