import { type Disk, type DiskChange, parentOf } from "../../disk";
import { type TAbstractFile, TFile, TFolder } from "./files";
import type { Vault } from "./vault";

const isHidden = (path: string) => /(^|\/)\./.test(path);

/** Mirrors the disk, dot files aside, as file objects, and raises the vault's events. */
export class FileIndex {
	readonly entries = new Map<string, TAbstractFile>();
	readonly root: TFolder;

	constructor(
		private vault: Vault,
		private disk: Disk,
	) {
		this.root = new TFolder(vault, "/");
		this.entries.set("/", this.root);
	}

	addAll(folder: string) {
		for (const path of this.disk.below(folder)) this.#refresh(path);
	}

	follow({ operation, path, from = "" }: DiskChange) {
		const moved = this.entries.get(from);
		if (operation === "remove") this.#remove(this.entries.get(path));
		else if (isHidden(path)) this.#remove(moved);
		else if (moved) this.#move(moved, path);
		else {
			this.#refresh(path);
			if (operation === "rename") this.addAll(path);
		}
	}

	#refresh(path: string) {
		if (isHidden(path)) return;
		const stored = this.disk.files.get(path);
		const known = this.entries.get(path);
		const entry = known ?? new (stored ? TFile : TFolder)(this.vault, path);
		if (stored && entry instanceof TFile) {
			entry.stat = { ctime: stored.ctime, mtime: stored.mtime, size: stored.bytes.length };
		}
		if (!known) this.#attach(entry);
		this.vault.trigger(known ? "modify" : "create", entry);
	}

	/** A file keeps its object when renamed. A folder's event comes first, then its content's. */
	#move(top: TAbstractFile, path: string) {
		const moves = withDescendants(top).map((entry) => ({ entry, oldPath: entry.path }));
		const oldLength = top.path.length;
		for (const { entry, oldPath } of moves) {
			this.#detach(entry);
			entry.path = path + oldPath.slice(oldLength);
			this.#attach(entry);
		}
		for (const { entry, oldPath } of moves) this.vault.trigger("rename", entry, oldPath);
	}

	#remove(top?: TAbstractFile) {
		for (const entry of top ? withDescendants(top).reverse() : []) {
			this.#detach(entry);
			this.vault.trigger("delete", entry);
		}
	}

	#attach(entry: TAbstractFile) {
		this.entries.set(entry.path, entry);
		entry.parent = this.entries.get(parentOf(entry.path) || "/") as TFolder;
		entry.parent.children.push(entry);
	}

	#detach(entry: TAbstractFile) {
		this.entries.delete(entry.path);
		entry.parent?.children.remove(entry);
		entry.parent = null;
	}
}

export function withDescendants(entry: TAbstractFile): TAbstractFile[] {
	return entry instanceof TFolder ? [entry, ...entry.children.flatMap(withDescendants)] : [entry];
}
