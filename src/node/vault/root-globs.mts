import { globFromAbove, globsFromBelow } from "../../vault/moved-globs";
import { isWithin, notePath, realOrSame } from "./folders.mts";

function moved(root: string, folder: string, globs: string[]): string[] | undefined {
	if (folder === root) return globs;
	if (isWithin(root, folder))
		return globs.map((glob) => globFromAbove(notePath(root, folder), glob));
	return isWithin(folder, root) ? globsFromBelow(notePath(folder, root), globs) : undefined;
}

/** Rewrites the globs of a folder for a root above or below it. A folder beside the root has none. */
export function globsForRoot(root: string, folder: string, globs: string[]): string[] {
	return moved(root, folder, globs) ?? moved(realOrSame(root), realOrSame(folder), globs) ?? [];
}
