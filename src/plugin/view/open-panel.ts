import type { Context } from "../context";

export const PANEL_TYPE = "everlink";

export type TabId = "run" | "pending" | "failed";

export async function openPanel({ app: { workspace } }: Context, tab?: TabId): Promise<void> {
	const leaf = await workspace.ensureSideLeaf(PANEL_TYPE, "right", { reveal: true });
	if (tab) await leaf.setViewState({ type: PANEL_TYPE, state: { tab } });
	await workspace.revealLeaf(leaf);
}
