import type { App } from "../app";
import type { TAbstractFile, TFile } from "./files";

/** Follows the app's default settings: attachments in the root, and the shortest wikilinks. */
export class FileManager {
	constructor(private app: App) {}

	async getAvailablePathForAttachment(name: string) {
		let path = name;
		for (let count = 1; await this.app.vault.adapter.exists(path); count++) {
			path = name.replace(/(\.[^.]*)?$/, ` ${count}$1`);
		}
		return path;
	}

	generateMarkdownLink(file: TFile, _sourcePath: string, subpath = "", alias = "") {
		const namesakes = this.app.vault.getFiles().filter(({ name }) => name === file.name);
		const target = (namesakes.length > 1 ? file.path : file.name).replace(/\.md$/, "");
		return `[[${target}${subpath}${alias && `|${alias}`}]]`;
	}

	trashFile(entry: TAbstractFile) {
		return this.app.vault.trash(entry);
	}
}
