import { runsOfOtherDevices } from "../../archiving/run/resume";
import type { Context } from "../context";

export const PANEL_TYPE = "everlink";

export type TabId = "guide" | "overview" | "run" | "pending" | "failed";

export function isGuiding({ device }: Context): boolean {
	return device.current.guideStep !== "";
}

/** The overview reads the whole vault, which would slow a run that has just started. */
export function usualTab(context: Context): TabId {
	const { runs, engine } = context;
	if (isGuiding(context)) return "guide";
	return runs.active.length + runsOfOtherDevices(engine).length > 0 ? "run" : "overview";
}

export async function openPanel(context: Context, tab = usualTab(context)): Promise<void> {
	const { workspace } = context.app;
	const state = { tab };
	const leaf = await workspace.ensureSideLeaf(PANEL_TYPE, "right", { reveal: true, state });
	await leaf.setViewState({ type: PANEL_TYPE, state });
	await workspace.revealLeaf(leaf);
}
