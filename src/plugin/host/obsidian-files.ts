import { type App, type TAbstractFile, TFile } from "obsidian";
import { messageOf } from "../../common/error-message";
import type { Files, NoteProperties } from "../../ports";
import { FileError } from "../../vault/files/file-error";
import { folderOf, nameOf } from "../../vault/files/paths";

/** One name per folder, so that the next new file clears away what a crash left. */
const SPARE = "saving.everlink-tmp";
const DISK_FULL = /ENOSPC|EDQUOT|no space|enough space/i;

/** A new file is written under this name and then renamed, which is no move of a note. */
export function isTemporaryFile(path: string): boolean {
	return nameOf(path) === SPARE;
}

async function attempt<T>(
	path: string,
	verb: "read" | "saved" | "removed",
	work: () => Promise<T>,
): Promise<T> {
	try {
		return await work();
	} catch (error) {
		const isDiskFull = DISK_FULL.test(messageOf(error));
		throw new FileError(path, verb, isDiskFull ? "the disk is full" : messageOf(error), isDiskFull);
	}
}

function propertiesOf({ metadataCache }: App, file: TAbstractFile): NoteProperties {
	const frontmatter = file instanceof TFile && metadataCache.getFileCache(file)?.frontmatter;
	const entries = Object.entries<unknown>(frontmatter || {}).map(([name, value]) => {
		const isScalar = ["string", "number", "boolean"].includes(typeof value);
		return [name.toLowerCase(), isScalar ? String(value) : ""] as const;
	});
	return Object.fromEntries(entries);
}

async function clearSpare({ vault: { adapter } }: App, folder: string): Promise<void> {
	if (await adapter.exists(`${folder}/${SPARE}`)) await adapter.remove(`${folder}/${SPARE}`);
}

async function create(app: App, path: string, bytes: Uint8Array): Promise<boolean> {
	const { vault } = app;
	const folder = folderOf(path);
	// The adapter asks the disk, so it also sees a name that differs only in case.
	if (await vault.adapter.exists(path)) return false;
	if (!(await vault.adapter.exists(folder))) await vault.createFolder(folder);
	await clearSpare(app, folder);
	let file: TFile;
	try {
		file = await vault.createBinary(`${folder}/${SPARE}`, new Uint8Array(bytes).buffer);
		// Obsidian refuses to rename onto a file.
		await vault.rename(file, path);
	} catch (error) {
		await clearSpare(app, folder);
		if (await vault.adapter.exists(path)) return false;
		throw error;
	}
	// Obsidian indexes a note when it is written, and may not when a file becomes one by a rename.
	if (path.endsWith(".md")) await vault.append(file, "").catch(() => undefined);
	return true;
}

async function removeIfEmpty(app: App, path: string): Promise<boolean> {
	const folder = app.vault.getFolderByPath(path);
	if (!folder) return true;
	await clearSpare(app, path);
	// Only the adapter lists hidden files.
	const { files, folders } = await app.vault.adapter.list(path);
	if (files.length + folders.length > 0) return false;
	await app.fileManager.trashFile(folder);
	return true;
}

export function obsidianFiles(app: App): Files {
	const { vault, metadataCache } = app;
	return {
		list: () => Promise.resolve(vault.getFiles().map(({ path }) => path)),
		read: (path) =>
			attempt(path, "read", async () => {
				const file = vault.getFileByPath(path);
				return file ? new Uint8Array(await vault.readBinary(file)) : undefined;
			}),
		create: (path, bytes) => attempt(path, "saved", () => create(app, path, bytes)),
		remove: (path) =>
			attempt(path, "removed", async () => {
				const file = vault.getFileByPath(path);
				if (file) await app.fileManager.trashFile(file);
			}),
		removeIfEmpty: (folder) => removeIfEmpty(app, folder).catch(() => false),
		async notesWith(property) {
			// Until then the vault does not know all its files.
			await new Promise<void>((resolve) => app.workspace.onLayoutReady(resolve));
			const found = new Map<string, NoteProperties>();
			for (const file of vault.getMarkdownFiles()) {
				const properties = propertiesOf(app, file);
				if (property in properties) found.set(file.path, properties);
			}
			return found;
		},
		watch(listener) {
			const report = (file: TAbstractFile): void => listener(file.path, propertiesOf(app, file));
			const changed = metadataCache.on("changed", report);
			const deleted = vault.on("delete", ({ path }) => listener(path, {}));
			const renamed = vault.on("rename", (file, oldPath) => {
				listener(oldPath, {});
				report(file);
			});
			return () => {
				metadataCache.offref(changed);
				for (const event of [deleted, renamed]) vault.offref(event);
			};
		},
	};
}
