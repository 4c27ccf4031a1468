import {
	linkSync,
	lstatSync,
	mkdirSync,
	readFileSync,
	renameSync,
	rmdirSync,
	rmSync,
	unlinkSync,
} from "node:fs";
import { dirname, join } from "node:path";
import type { Files } from "../ports";
import { FileError } from "../vault/files/file-error";
import { foldersAbove } from "../vault/files/paths";
import type { VaultLayout } from "../vault/scope";
import { temporaryPathOf, writeAtomically } from "./atomic-write.mts";
import { causeOf, codeOf, ifSupported, undefinedIfMissing } from "./file-errors.mts";
import type { Vault } from "./vault/find-vault.mts";
import { hasEntry } from "./vault/folders.mts";
import { listFiles, notesWith } from "./vault/vault-files.mts";

/** One name per folder, so that the next new file clears away what a crash left. */
const SPARE = ".new.everlink-tmp";

function attempt<T>(path: string, verb: "read" | "saved" | "removed", work: () => T): Promise<T> {
	return new Promise<T>((resolve) => resolve(work())).catch((error: unknown) => {
		const isDiskFull = ["ENOSPC", "EDQUOT"].includes(codeOf(error) ?? "");
		throw new FileError(path, verb, causeOf(error), isDiskFull);
	});
}

/** The file's place on disk. Throws if a symbolic link on the way could lead somewhere else. */
function directPath(root: string, path: string): string {
	for (const folder of foldersAbove(path).reverse()) {
		const stats = lstatSync(join(root, folder), { throwIfNoEntry: false });
		if (!stats) break;
		if (stats.isSymbolicLink()) throw new Error(`the folder "${folder}" is a symbolic link`);
		if (!stats.isDirectory()) throw new Error(`"${folder}" is a file and not a folder`);
	}
	return join(root, path);
}

function create(path: string, bytes: Uint8Array): boolean {
	if (hasEntry(path)) return false;
	mkdirSync(dirname(path), { recursive: true });
	const spare = join(dirname(path), SPARE);
	try {
		writeAtomically(spare, bytes);
		// Unlike a rename, a hard link never replaces a file. Some file systems have none.
		if (ifSupported(() => linkSync(spare, path))) return true;
		if (hasEntry(path)) return false;
		renameSync(spare, path);
		return true;
	} finally {
		rmSync(spare, { force: true });
	}
}

function read(path: string): Uint8Array | undefined {
	try {
		return lstatSync(path).isFile() ? readFileSync(path) : undefined;
	} catch (error) {
		return undefinedIfMissing(error);
	}
}

function removeIfEmpty(folder: string): void {
	if (!hasEntry(folder)) return;
	if (lstatSync(folder).isSymbolicLink()) throw new Error("it is a symbolic link");
	const spare = join(folder, SPARE);
	for (const leftover of [spare, temporaryPathOf(spare)]) rmSync(leftover, { force: true });
	rmdirSync(folder);
}

export function nodeFiles(vault: Vault, layout: VaultLayout): Files {
	const { root } = vault;
	const isOwn = (path: string): boolean => layout.otherVaultOf?.(path) === undefined;
	return {
		list: () => Promise.resolve(listFiles(root).filter(isOwn)),
		read: (path) => attempt(path, "read", () => read(join(root, path))),
		create: (path, bytes) => attempt(path, "saved", () => create(directPath(root, path), bytes)),
		remove: (path) => attempt(path, "removed", () => unlinkSync(directPath(root, path))),
		removeIfEmpty: (folder) =>
			Promise.resolve(ifSupported(() => removeIfEmpty(directPath(root, folder)))),
		notesWith: (property) =>
			Promise.resolve(new Map(notesWith(vault, property).filter(([path]) => isOwn(path)))),
	};
}
