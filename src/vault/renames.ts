import { Engine } from "./engine";

/**
 * Makes the stores name notes by their new paths. `takeRenames` gives a map from old paths to new.
 * It is called after a first read of the disk, by when a renamed folder has reported all its notes.
 */
export async function followRenames(
	engine: Engine,
	takeRenames: () => Map<string, string>,
): Promise<void> {
	await engine.stores.runs.file.load().catch(() => undefined);
	await engine.stores.followRenames(takeRenames());
	engine.changed();
}
