import { runsOfOtherDevices } from "../../archiving/run/resume";
import type { Context } from "../context";

export const PANEL_TYPE = "everlink";

export type TabId = "overview" | "run" | "pending" | "failed";

/** The overview reads the whole vault, which would slow a run that has just started. */
export function usualTab({ runs, engine }: Context): TabId {
	return runs.active.length + runsOfOtherDevices(engine).length > 0 ? "run" : "overview";
}

export async function openPanel(context: Context, tab = usualTab(context)): Promise<void> {
	const { workspace } = context.app;
	const state = { tab };
	const leaf = await workspace.ensureSideLeaf(PANEL_TYPE, "right", { reveal: true, state });
	await leaf.setViewState({ type: PANEL_TYPE, state });
	await workspace.revealLeaf(leaf);
}
