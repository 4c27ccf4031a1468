import { NoteError } from "../../src/notes/note-text";
import { applyEdits } from "../../src/notes/text-edits";
import type { Files, Notes, Storage } from "../../src/ports";
import { FileError } from "../../src/vault/files/file-error";
import { propertiesIn } from "../../src/vault/files/note-properties";

/** Tells of each key that is set or deleted, so that a test can move a note by hand. */
class WatchedMap extends Map<string, string> {
	readonly watchers = new Set<(key: string) => void>();

	override set(key: string, value: string) {
		super.set(key, value);
		for (const watcher of this.watchers) watcher(key);
		return this;
	}

	override delete(key: string) {
		const had = super.delete(key);
		for (const watcher of this.watchers) watcher(key);
		return had;
	}
}

export class MemoryNotes implements Notes {
	isObsidianVault = true;
	readonly texts = new WatchedMap();
	readonly writes: string[] = [];
	bytesWritten = 0;
	created = Date.UTC(2025, 0, 1);

	constructor(files: Record<string, string>) {
		for (const [path, text] of Object.entries(files)) this.texts.set(path, text);
	}

	private get(path: string) {
		const text = this.texts.get(path);
		if (text === undefined) throw NoteError.missing();
		return text;
	}

	read = async (path) => this.get(path);
	createdAt = async () => this.created;
	edit = async (path, change) => {
		const edits = change(this.get(path));
		if (edits.length === 0) return;
		this.texts.set(path, applyEdits(this.get(path), edits));
		this.writes.push(path);
		this.bytesWritten += this.get(path).length;
	};
}

/** Markdown files are those of `notes`, and all others lie in `binaries`. */
export class MemoryFiles implements Files {
	readonly binaries = new Map<string, Uint8Array>();
	isFull = false;

	constructor(private notes: MemoryNotes) {}

	list = async () => [...this.notes.texts.keys(), ...this.binaries.keys()];
	remove = async (path) => void (this.binaries.delete(path) || this.notes.texts.delete(path));
	removeIfEmpty = async () => false;

	read = async (path) => {
		const text = this.notes.texts.get(path);
		return text === undefined ? this.binaries.get(path) : new TextEncoder().encode(text);
	};

	create = async (path, bytes) => {
		if (this.isFull) throw new FileError(path, "saved", "the disk is full", true);
		if (this.notes.texts.has(path) || this.binaries.has(path)) return false;
		if (path.endsWith(".md")) this.notes.texts.set(path, new TextDecoder().decode(bytes));
		else this.binaries.set(path, bytes);
		return true;
	};

	notesWith = async (property) =>
		new Map(
			[...this.notes.texts]
				.filter(([, text]) => text.includes(property))
				.map(([path, text]) => [path, propertiesIn(text)] as const)
				.filter(([, properties]) => property in properties),
		);

	watch = (listener) => {
		const { texts } = this.notes;
		const watcher = (path) => listener(path, propertiesIn(texts.get(path) ?? ""));
		texts.watchers.add(watcher);
		return () => void texts.watchers.delete(watcher);
	};
}

/** As strict as Obsidian's adapter: it does not rename onto a file. */
export class MemoryStorage implements Storage {
	readonly files = new Map<string, { text: string; size: number }>();
	bytesWritten = 0;

	text = (name: string) => this.files.get(name)?.text;
	read = async (name) => (this.files.has(name) ? Buffer.from(this.text(name)) : undefined);
	size = async (name) => this.files.get(name)?.size;
	remove = async (name) => void this.files.delete(name);
	list = async (folder) =>
		[...this.files.keys()]
			.filter((name) => name.startsWith(`${folder}/`))
			.map((name) => name.slice(folder.length + 1));

	write = async (name, text) => {
		this.files.delete(name);
		await this.append(name, text);
	};

	append = async (name, text) => {
		const old = this.files.get(name) ?? { text: "", size: 0 };
		this.files.set(name, { text: old.text + text, size: old.size + Buffer.byteLength(text) });
		this.bytesWritten += Buffer.byteLength(text);
	};

	rename = async (from, to) => {
		if (this.files.has(to) || !this.files.has(from))
			throw new Error(`Cannot rename ${from} to ${to}`);
		this.files.set(to, this.files.get(from));
		this.files.delete(from);
	};
}
