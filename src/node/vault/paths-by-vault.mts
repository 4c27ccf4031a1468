import { groupBy } from "../../common/group-by";
import { findVault } from "./find-vault.mts";

/** Sorts the paths into groups that share their state and their settings. */
export function pathsByVault(paths: string[]): string[][] {
	const groups = groupBy(paths, (path) => {
		const { root, owner } = findVault([path]);
		return JSON.stringify([root, owner]);
	});
	return [...groups.values()];
}
