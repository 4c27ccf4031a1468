import type { Vault } from "./vault";

export class TAbstractFile {
	parent: TFolder | null = null;

	constructor(
		public vault: Vault,
		public path: string,
	) {}

	get name() {
		return this.path.slice(this.path.lastIndexOf("/") + 1);
	}
}

export class TFile extends TAbstractFile {
	stat = { ctime: 0, mtime: 0, size: 0 };

	get basename() {
		return this.name.replace(/\.[^.]*$/, "");
	}

	get extension() {
		return this.name.slice(this.basename.length + 1).toLowerCase();
	}
}

export class TFolder extends TAbstractFile {
	children: TAbstractFile[] = [];

	isRoot() {
		return this.path === "/";
	}
}
