import { checkEditedSize } from "../../notes/note-text";
import { applyEdits } from "../../notes/text-edits";
import type { Clock, Files, Notes, Storage } from "../../ports";
import { FileError } from "../../vault/files/file-error";

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
const resolving = <T,>(work: () => T): Promise<T> => Promise.resolve().then(work);

/** A vault of one note, which was written just now. */
export function oneNote(text: string, isObsidianVault: boolean, clock: Clock): Notes {
	return {
		isObsidianVault,
		read: () => Promise.resolve(text),
		createdAt: () => Promise.resolve(clock.now()),
		edit: (_, change) =>
			resolving(() => {
				const edited = applyEdits(text, change(text));
				checkEditedSize(encode(edited).length);
				text = edited;
			}),
	};
}

export const noFiles: Files = {
	list: () => Promise.resolve([]),
	read: () => Promise.resolve(undefined),
	create: (path) => Promise.reject(new FileError(path, "saved", "a text has no folder")),
	remove: () => Promise.resolve(),
	removeIfEmpty: () => Promise.resolve(true),
	notesWith: () => Promise.resolve(new Map()),
};

export function storageInMemory(): Storage {
	const files = new Map<string, Uint8Array[]>();
	const piecesOf = (name: string): Uint8Array[] => files.get(name) ?? [];
	return {
		read: (name) => resolving(() => (files.has(name) ? Buffer.concat(piecesOf(name)) : undefined)),
		size: (name) => resolving(() => files.get(name)?.reduce((sum, { length }) => sum + length, 0)),
		write: (name, text) => resolving(() => void files.set(name, [encode(text)])),
		append: (name, text) =>
			resolving(() => void files.set(name, [...piecesOf(name), encode(text)])),
		remove: (name) => resolving(() => void files.delete(name)),
		rename: (from, to) => resolving(() => void files.set(to, piecesOf(from)).delete(from)),
		list: (folder) =>
			resolving(() =>
				[...files.keys()]
					.filter((name) => name.startsWith(`${folder}/`))
					.map((name) => name.slice(folder.length + 1)),
			),
	};
}
