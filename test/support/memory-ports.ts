import { NoteError } from "../../src/notes/note-text";
import { applyEdits } from "../../src/notes/text-edits";
import type { Notes, Storage } from "../../src/ports";

export class MemoryNotes implements Notes {
	isObsidianVault = true;
	readonly texts: Map<string, string>;
	readonly writes: string[] = [];
	bytesWritten = 0;
	created = Date.UTC(2025, 0, 1);

	constructor(files: Record<string, string>) {
		this.texts = new Map(Object.entries(files));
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
