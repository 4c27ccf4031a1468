import type { DataWriteOptions } from "obsidian";
import type { App } from "../app";
import { Events } from "../events";
import { DataAdapter, normalizePath } from "./adapter";
import { FileIndex, withDescendants } from "./file-index";
import { type TAbstractFile, TFile, TFolder } from "./files";

export const withoutBom = (text: string) => text.replace(/^\ufeff/, "");

export class Vault extends Events {
	readonly configDir = ".obsidian";
	readonly adapter: DataAdapter;
	#index: FileIndex;

	constructor(private app: App) {
		super();
		this.adapter = new DataAdapter(app);
		this.#index = new FileIndex(this, app.device.disk);
	}

	static recurseChildren(root: TFolder, callback: (entry: TAbstractFile) => unknown) {
		for (const entry of withDescendants(root)) callback(entry);
	}

	/** Raises `create` for every file there is, as the app does at start-up. */
	load() {
		this.#index.addAll("");
		this.app.device.disk.watchers.add((change) => {
			if (this.app.running) this.#index.follow(change);
		});
	}

	getName = () => this.adapter.getName();
	getRoot = () => this.#index.root;
	getAllLoadedFiles = () => [...this.#index.entries.values()];
	getFiles = () => this.getAllLoadedFiles().filter((entry) => entry instanceof TFile);
	getMarkdownFiles = () => this.getFiles().filter((file) => file.extension === "md");
	getAbstractFileByPath = (path: string) => this.#index.entries.get(path) ?? null;

	getAllFolders(includeRoot = false) {
		const folders = this.getAllLoadedFiles().filter((entry) => entry instanceof TFolder);
		return folders.filter((folder) => includeRoot || !folder.isRoot());
	}

	getFileByPath(path: string) {
		const entry = this.getAbstractFileByPath(path);
		return entry instanceof TFile ? entry : null;
	}

	getFolderByPath(path: string) {
		const entry = this.getAbstractFileByPath(path);
		return entry instanceof TFolder ? entry : null;
	}

	async read(file: TFile) {
		return withoutBom(await this.adapter.read(file.path));
	}

	cachedRead(file: TFile) {
		return this.read(file);
	}

	readBinary(file: TFile) {
		return this.adapter.readBinary(file.path);
	}

	modify(file: TFile, text: string, options?: DataWriteOptions) {
		return this.adapter.write(file.path, text, options);
	}

	modifyBinary(file: TFile, data: ArrayBuffer, options?: DataWriteOptions) {
		return this.adapter.writeBinary(file.path, data, options);
	}

	append(file: TFile, text: string, options?: DataWriteOptions) {
		return this.adapter.append(file.path, text, options);
	}

	process(file: TFile, change: (text: string) => string, options?: DataWriteOptions) {
		return this.adapter.process(file.path, change, options);
	}

	create(path: string, text: string, options?: DataWriteOptions) {
		return this.#create(path, "File", (free) => this.adapter.write(free, text, options));
	}

	createBinary(path: string, data: ArrayBuffer, options?: DataWriteOptions) {
		return this.#create(path, "File", (free) => this.adapter.writeBinary(free, data, options));
	}

	createFolder(path: string) {
		return this.#create(path, "Folder", (free) => this.adapter.mkdir(free));
	}

	rename(entry: TAbstractFile, path: string) {
		return this.adapter.rename(entry.path, normalizePath(path));
	}

	delete(entry: TAbstractFile) {
		return this.adapter.rmdir(entry.path, true);
	}

	trash(entry: TAbstractFile) {
		return this.delete(entry);
	}

	async #create(given: string, kind: string, write: (path: string) => Promise<void>) {
		const path = normalizePath(given);
		if (/[\\:]/.test(given)) throw new Error("File name cannot contain any of: \\ / :");
		if (await this.adapter.exists(path)) throw new Error(`${kind} already exists.`);
		await write(path);
		return this.getAbstractFileByPath(path);
	}
}
