import type { Extension } from "@codemirror/state";
import { MarkdownView } from "obsidian";
import { loadHealth } from "../../health/page-health";
import type { Context } from "../context";
import { launch } from "../notices";
import { keepDrawn } from "../redraw";
import { markSection } from "./reading-marks";

/** The marks on dead links and the compact archive links. While both are off, none of it is loaded. */
export function addMarks(context: Context): void {
	const { app, plugin, engine, settings } = context;
	const { workspace } = app;

	const extensions: Extension[] = [];
	let drawn = JSON.stringify([false, false, 0]);

	const refresh = async (): Promise<void> => {
		const { markDeadLinks, compactArchiveLinks } = settings.current;
		if (context.checks.isBusy) return;
		const revision = markDeadLinks ? await loadHealth(engine) : 0;
		const look = JSON.stringify([markDeadLinks, compactArchiveLinks, revision]);
		if (look === drawn) return;
		drawn = look;
		const live =
			markDeadLinks || compactArchiveLinks
				? [(await import("./live-marks")).liveMarks(context)]
				: [];
		extensions.splice(0, Infinity, ...live);
		workspace.updateOptions();
		for (const { view } of workspace.getLeavesOfType("markdown")) {
			if (view instanceof MarkdownView) view.previewMode.rerender(true);
		}
	};

	plugin.registerEditorExtension(extensions);
	plugin.registerMarkdownPostProcessor((section) => markSection(context, section));
	settings.onChange(() => engine.changed());
	workspace.onLayoutReady(() => plugin.register(keepDrawn(engine, () => launch(refresh))));
}
