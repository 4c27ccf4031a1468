import { SECOND } from "../common/time";
import { offerImport } from "./commands/import";
import type { Context } from "./context";
import { launch, tell } from "./notices";
import { protectClippings } from "./protect/clippings";
import { protectNewLinks } from "./protect/new-links";

/** Lets Obsidian finish starting before any store or note is read. */
const SETTLE = SECOND;

/** What waits for the workspace: the listeners and schedules, and taking up unfinished work. */
export function startUp(context: Context): void {
	const { app, plugin, engine, runs, settings } = context;
	if (engine.closing.aborted) return;
	plugin.registerEvent(
		app.vault.on("rename", ({ path }, oldPath) => runs.noteRenamed(oldPath, path)),
	);
	plugin.registerDomEvent(window, "online", () => runs.reconnect());
	context.checks.keepSchedule();
	protectNewLinks(context);
	protectClippings(context);
	launch(() => offerImport(context));
	const resume = async (): Promise<void> => {
		for (const { plan, state } of await runs.resumeUnfinished(() => settings.trusted())) {
			if (plan.spec.quiet) continue;
			tell(
				state === "paused"
					? `"${plan.spec.title}" is paused. Resume it in the Everlink panel.`
					: `Going on with "${plan.spec.title}".`,
			);
		}
	};
	plugin.register(engine.ports.clock.after(SETTLE, () => launch(resume)));
}
