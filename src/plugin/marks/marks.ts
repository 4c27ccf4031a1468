import type { Extension } from "@codemirror/state";
import { MarkdownView } from "obsidian";
import { loadHealth } from "../../health/page-health";
import { loadKnownSnapshots } from "../../vault/known-snapshots";
import type { Context } from "../context";
import { launch } from "../notices";
import { keepDrawn } from "../redraw";
import { CopiedLinks } from "./copied-links";
import { PlacedMarks } from "./placed-marks";
import { markSection } from "./reading-marks";
import { RecordedLinks } from "./recorded-links";

/** The marks on dead, recorded and copied links, and the compact archive links. While all are off, none of it is loaded. */
export function addMarks(context: Context): void {
	const { app, plugin, engine, settings } = context;
	const { workspace } = app;

	const extensions: Extension[] = [];
	let drawn = JSON.stringify([false, false, 0]);
	let recorded: RecordedLinks | undefined;
	let knownRevision = 0;
	let copied: CopiedLinks | undefined;

	/** Resolves with whether the marks of recorded links have to be drawn again. */
	const refreshRecorded = async (): Promise<boolean> => {
		const { profile } = settings;
		const [before, revisionBefore] = [recorded, knownRevision];
		if (profile.mode === "record") {
			knownRevision = await loadKnownSnapshots(engine);
			const isCurrent =
				recorded?.profile === profile && (knownRevision === revisionBefore || !recorded.isOutdated);
			if (!isCurrent) recorded = new RecordedLinks(engine, profile);
		} else recorded = undefined;
		return recorded !== before;
	};

	const refresh = async (): Promise<void> => {
		const { markDeadLinks, compactArchiveLinks } = settings.current;
		if (context.checks.isBusy) return;
		const revision = markDeadLinks ? await loadHealth(engine) : 0;
		const look = JSON.stringify([markDeadLinks, compactArchiveLinks, revision]);
		const copiedBefore = copied;
		copied = await CopiedLinks.current(engine, settings.profile, copied);
		if (!(await refreshRecorded()) && copied === copiedBefore && look === drawn) return;
		drawn = look;
		const live =
			markDeadLinks || compactArchiveLinks || recorded || copied
				? [(await import("./live-marks")).liveMarks(new PlacedMarks(context, { recorded, copied }))]
				: [];
		extensions.splice(0, Infinity, ...live);
		workspace.updateOptions();
		for (const { view } of workspace.getLeavesOfType("markdown")) {
			if (view instanceof MarkdownView) view.previewMode.rerender(true);
		}
	};

	plugin.registerEditorExtension(extensions);
	plugin.registerMarkdownPostProcessor((section) =>
		markSection(context, section, { recorded, copied }),
	);
	settings.onChange(() => engine.changed());
	// The CLI may have recorded snapshots while the user was in a terminal.
	plugin.registerDomEvent(window, "focus", () => engine.changed());
	workspace.onLayoutReady(() => plugin.register(keepDrawn(engine, () => launch(refresh))));
}
