export interface DiskFile {
	bytes: Uint8Array;
	ctime: number;
	mtime: number;
}

export interface DiskChange {
	operation: "write" | "append" | "mkdir" | "rename" | "remove";
	path: string;
	/** The old path of a rename. */
	from?: string;
	/** How many bytes were written. */
	size?: number;
}

export const parentOf = (path: string) => path.slice(0, Math.max(0, path.lastIndexOf("/")));

export const toBytes = (content: string | Uint8Array) =>
	typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content);

/** As Node decodes: a byte-order mark stays and invalid bytes become U+FFFD. */
export const toText = (bytes: Uint8Array) =>
	new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);

const failure = (code: string, path: string) =>
	Object.assign(new Error(`${code}: '${path}'`), { code });

/** The vault's folder, which outlives the app. The root is the empty path. */
export class Disk {
	readonly files = new Map<string, DiskFile>();
	readonly folders = new Set([""]);
	readonly watchers = new Set<(change: DiskChange) => void>();

	constructor(private now: () => number) {}

	exists(path: string) {
		return this.files.has(path) || this.folders.has(path);
	}

	read(path: string) {
		const file = this.files.get(path);
		if (!file) throw failure(this.folders.has(path) ? "EISDIR" : "ENOENT", path);
		return file.bytes.slice();
	}

	/** Everything below a folder, each folder before what it holds. */
	below(folder: string) {
		if (!this.folders.has(folder)) return [];
		const prefix = folder === "" ? "" : `${folder}/`;
		const paths = [...this.folders, ...this.files.keys()];
		return paths.filter((path) => path !== "" && path.startsWith(prefix)).sort();
	}

	list(folder: string) {
		if (!this.folders.has(folder)) throw failure("ENOENT", folder);
		const paths = this.below(folder).filter((path) => parentOf(path) === folder);
		return {
			files: paths.filter((path) => this.files.has(path)),
			folders: paths.filter((path) => this.folders.has(path)),
		};
	}

	write(path: string, bytes: Uint8Array, times?: { ctime?: number; mtime?: number }) {
		this.store(path, bytes, times);
		return this.announce({ operation: "write", path, size: bytes.length });
	}

	append(path: string, added: Uint8Array) {
		const old = this.files.get(path)?.bytes ?? new Uint8Array();
		const bytes = new Uint8Array(old.length + added.length);
		bytes.set(old);
		bytes.set(added, old.length);
		this.store(path, bytes);
		return this.announce({ operation: "append", path, size: added.length });
	}

	mkdir(path: string) {
		if (this.folders.has(path)) return undefined;
		if (this.files.has(path)) throw failure("EEXIST", path);
		this.mkdir(parentOf(path));
		this.folders.add(path);
		return this.announce({ operation: "mkdir", path });
	}

	rename(from: string, path: string) {
		if (!this.exists(from)) throw failure("ENOENT", from);
		if (this.exists(path)) throw new Error("Destination file already exists!");
		if (!this.folders.has(parentOf(path))) throw failure("ENOENT", path);
		for (const old of [from, ...this.below(from)]) {
			const moved = path + old.slice(from.length);
			const file = this.files.get(old);
			if (file) this.files.set(moved, file);
			else this.folders.add(moved);
			this.forget(old);
		}
		return this.announce({ operation: "rename", path, from });
	}

	remove(path: string) {
		if (!this.exists(path)) throw failure("ENOENT", path);
		for (const gone of [path, ...this.below(path)]) this.forget(gone);
		return this.announce({ operation: "remove", path });
	}

	private store(path: string, bytes: Uint8Array, times?: { ctime?: number; mtime?: number }) {
		if (!this.folders.has(parentOf(path))) throw failure("ENOENT", path);
		if (this.folders.has(path)) throw failure("EISDIR", path);
		const ctime = times?.ctime ?? this.files.get(path)?.ctime ?? this.now();
		this.files.set(path, { bytes, ctime, mtime: times?.mtime ?? this.now() });
	}

	private forget(path: string) {
		this.files.delete(path);
		this.folders.delete(path);
	}

	private announce(change: DiskChange) {
		for (const watcher of this.watchers) watcher(change);
		return change;
	}
}
