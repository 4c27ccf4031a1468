import { SECOND } from "../common/time";
import type { Context } from "./context";
import { endGuideOnVaultRun } from "./guide/guide";
import { isTemporaryFile } from "./host/obsidian-files";
import { launch } from "./notices";
import { protectClippings } from "./protect/clippings";
import { protectNewLinks } from "./protect/new-links";

/** Lets Obsidian finish starting before any store or note is read. */
const SETTLE = SECOND;

/** What waits for the workspace: the listeners and schedules, and taking up unfinished work. */
export function startUp(context: Context): void {
	const { app, plugin, engine, runs, settings } = context;
	plugin.registerEvent(
		app.vault.on("rename", ({ path }, oldPath) => {
			if (!isTemporaryFile(oldPath)) runs.noteRenamed(oldPath, path);
		}),
	);
	plugin.registerEvent(app.workspace.on("quit", () => runs.noteQuit()));
	plugin.registerDomEvent(window, "online", () => runs.reconnect());
	context.checks.keepSchedule();
	protectNewLinks(context);
	protectClippings(context);
	endGuideOnVaultRun(context);
	const resume = (): Promise<void> => runs.resumeUnfinished(() => settings.trusted());
	plugin.register(engine.ports.clock.after(SETTLE, () => launch(resume)));
}
