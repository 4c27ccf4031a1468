import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { isFolder, isWithin, notePath } from "../../../node/vault/folders.mts";
import { repositoryAround } from "../../../node/vault/markers.mts";

/** Gives the function from a path in the vault to the name that GitHub knows the file by. */
export function repositoryPaths(vaultRoot: string): (note: string) => string {
	const { GITHUB_WORKSPACE: workspace = "" } = process.env;
	// The current folder is known by its real path, while the workspace may be a symbolic link.
	const workspaces = isFolder(workspace) ? [resolve(workspace), realpathSync(workspace)] : [];
	const fallback = repositoryAround(vaultRoot) ?? process.cwd();
	return (note) => {
		const file = resolve(vaultRoot, note);
		return notePath(workspaces.find((folder) => isWithin(folder, file)) ?? fallback, file);
	};
}
