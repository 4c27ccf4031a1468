import { type DataAdapter, normalizePath, type Plugin } from "obsidian";
import { type LogPlace, LOGS_FOLDER } from "../../archiving/failed/log-files/log-file";
import { newId } from "../../common/ids";
import { obsidianStorage, pluginFolder, waybackArchiverFolder } from "./obsidian-storage";

/**
 * Obsidian cannot rename onto a file, so for a moment only the new copy exists. It keeps the log's
 * ending, so that it is offered for a retry if the app quits in that moment.
 */
async function replaceLog(adapter: DataAdapter, path: string, bytes: Uint8Array): Promise<void> {
	const copy = path.replace(/\.\w+$/, `.${newId(Date.now())}$&`);
	await adapter.writeBinary(copy, new Uint8Array(bytes).buffer);
	await adapter.remove(path);
	await adapter.rename(copy, path);
}

/** Each log with its file name, newest first: ours, and then Wayback Archiver's. */
export async function exportedLogs(plugin: Plugin): Promise<[string, LogPlace][]> {
	const { adapter } = plugin.app.vault;
	const logs: [string, LogPlace][] = [];
	const own = pluginFolder(plugin);
	for (const folder of [own, waybackArchiverFolder(plugin.app)]) {
		const storage = obsidianStorage(adapter, folder);
		const files = (await storage.list(LOGS_FOLDER)).filter((file) =>
			/\.(csv|tsv|txt|json)$/i.test(file),
		);
		for (const file of files.sort().reverse()) {
			const name = `${LOGS_FOLDER}/${file}`;
			const replace: LogPlace["replace"] = (bytes) =>
				replaceLog(adapter, normalizePath(`${folder}/${name}`), bytes);
			logs.push([file, { storage, name, isForeign: folder !== own, replace }]);
		}
	}
	return logs;
}
