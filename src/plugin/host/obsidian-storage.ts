import { type App, type DataAdapter, normalizePath, type Plugin } from "obsidian";
import type { Storage } from "../../ports";
import { folderOf, nameOf } from "../../vault/files/paths";

export function pluginFolder({ app, manifest }: Plugin): string {
	return manifest.dir ?? `${app.vault.configDir}/plugins/${manifest.id}`;
}

export function waybackArchiverFolder({ vault }: App): string {
	return `${vault.configDir}/plugins/wayback-archiver`;
}

/** Through the adapter, because the Vault API does not see the configuration folder. */
export function obsidianStorage(adapter: DataAdapter, folder: string): Storage {
	const at = (name: string): string => normalizePath(`${folder}/${name}`);
	const makeFolder = async (path: string): Promise<void> => {
		if (path === "" || (await adapter.exists(path))) return;
		await makeFolder(folderOf(path));
		await adapter.mkdir(path);
	};
	return {
		read: async (name) =>
			(await adapter.exists(at(name)))
				? new Uint8Array(await adapter.readBinary(at(name)))
				: undefined,
		size: async (name) => (await adapter.stat(at(name)))?.size,
		async write(name, text) {
			await makeFolder(folderOf(at(name)));
			await adapter.write(at(name), text);
		},
		append: (name, text) => adapter.append(at(name), text),
		rename: (from, to) => adapter.rename(at(from), at(to)),
		async remove(name) {
			if (await adapter.exists(at(name))) await adapter.remove(at(name));
		},
		async list(name) {
			if (!(await adapter.exists(at(name)))) return [];
			return (await adapter.list(at(name))).files.map(nameOf);
		},
	};
}
