import { Platform } from "obsidian";
import { describeProgress, progressOf } from "../archiving/report/progress";
import type { Context } from "./context";
import { launch } from "./notices";
import { keepDrawn } from "./redraw";
import { openPanel } from "./view/open-panel";

/** Shown only while a run is unfinished. Phones have no status bar. */
export function addStatusBar(context: Context): void {
	const { plugin, engine, runs } = context;
	if (Platform.isMobile) return;
	const item = plugin.addStatusBarItem();
	item.addClass("mod-clickable");
	item.setAttrs({ role: "button", tabindex: 0 });
	const open = (): void => launch(() => openPanel(context, "run"));
	plugin.registerDomEvent(item, "click", open);
	plugin.registerDomEvent(item, "keydown", ({ key }) => ["Enter", " "].includes(key) && open());
	plugin.register(
		keepDrawn(engine, () => {
			// A run that is only refreshing gives way to one that is still protecting links.
			const run =
				runs.active.find((each) => !progressOf(engine, each).refreshing) ?? runs.active[0];
			const progress = run && progressOf(engine, run);
			const state = run?.state === "running" ? "" : ` (${run?.state ?? ""})`;
			item.toggleClass("everlink-hidden", !run);
			item.setText(progress ? `Everlink: ${describeProgress(progress)}${state}` : "");
			item.setAttribute("aria-label", progress?.activity ?? "");
		}),
	);
}
