import { findVault } from "./find-vault.mts";

/** Sorts the paths into groups that share their state and their settings. */
export function pathsByVault(paths: string[]): string[][] {
	const groups = new Map<string, string[]>();
	for (const path of paths) {
		const { root, owner } = findVault([path]);
		const key = JSON.stringify([root, owner]);
		const group = groups.get(key) ?? [];
		group.push(path);
		groups.set(key, group);
	}
	return [...groups.values()];
}
