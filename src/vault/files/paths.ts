/** The vault's root is the empty path. */
export function folderOf(path: string): string {
	return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function nameOf(path: string): string {
	return path.slice(path.lastIndexOf("/") + 1);
}

/** The folders that hold a path, innermost first, without the root. */
export function foldersAbove(path: string): string[] {
	const folder = folderOf(path);
	return folder === "" ? [] : [folder, ...foldersAbove(folder)];
}
