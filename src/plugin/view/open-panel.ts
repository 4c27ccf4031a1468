import type { Context } from "../context";

export const PANEL_TYPE = "everlink";

export type TabId = "overview" | "run" | "pending" | "failed";

export async function openPanel({ app: { workspace }, runs }: Context, tab?: TabId): Promise<void> {
	const state = { tab: tab ?? (runs.active.length > 0 ? "run" : "overview") };
	const leaf = await workspace.ensureSideLeaf(PANEL_TYPE, "right", { reveal: true, state });
	await leaf.setViewState({ type: PANEL_TYPE, state });
	await workspace.revealLeaf(leaf);
}
