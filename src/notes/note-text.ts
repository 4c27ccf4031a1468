import { MEGABYTE } from "../common/sizes";
import type { EditOptions } from "../ports";

export const LARGEST_NOTE_BYTES = 10 * MEGABYTE;

/** A note that cannot be read or written. The message completes "note.md: …". */
export class NoteError extends Error {
	override name = "NoteError";

	constructor(
		message: string,
		readonly missing = false,
	) {
		super(message);
	}

	static missing(): NoteError {
		return new NoteError("the note was moved or deleted", true);
	}
}

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

export interface NoteText {
	text: string;
	encoding: Encoding;
	/** The byte-order mark that the file starts with. Empty when it has none. */
	mark: readonly number[];
}

const MARKS: [Encoding, number[]][] = [
	["utf-8", [0xef, 0xbb, 0xbf]],
	["utf-16le", [0xff, 0xfe]],
	["utf-16be", [0xfe, 0xff]],
];

const STRICT = { fatal: true, ignoreBOM: true };
const UTF_8 = new TextDecoder("utf-8", STRICT);

/** Undo also opens a note that has grown past the limit, as long as memory can hold it with ease. */
const largestFor = ({ isUndo }: EditOptions): number => LARGEST_NOTE_BYTES * (isUndo ? 10 : 1);

/** An edit must leave a note that can be read again. */
export function checkEditedSize(bytes: number, options: EditOptions = {}): void {
	if (bytes > largestFor(options))
		throw new NoteError("the edit would make the note too large (the limit is 10 MB)");
}

export function checkNoteSize(bytes: number, options: EditOptions = {}): void {
	if (bytes <= largestFor(options)) return;
	const megabytes = (Math.ceil((bytes / 1024 / 1024) * 10) / 10).toFixed(1);
	throw new NoteError(`the note is too large (${megabytes} MB; the limit is 10 MB)`);
}

/** Decodes strictly, because a replacement character written back would destroy the original. */
export function decodeNote(bytes: Uint8Array, { isUndo }: EditOptions = {}): NoteText {
	const [encoding, mark] = MARKS.find(([, start]) =>
		start.every((byte, index) => bytes[index] === byte),
	) ?? ["utf-8", []];
	let text: string;
	try {
		const decoder = encoding === "utf-8" ? UTF_8 : new TextDecoder(encoding, STRICT);
		text = decoder.decode(bytes.subarray(mark.length));
	} catch {
		throw new NoteError(`the file is not valid ${encoding.toUpperCase()} text; save it as UTF-8`);
	}
	if (!isUndo && text.includes("\0")) {
		throw new NoteError(
			"the file holds NUL bytes, so it is binary, UTF-32, or UTF-16 without a byte-order mark; save it as UTF-8",
		);
	}
	return { text, encoding, mark };
}

export function encodeNote({ text, encoding, mark }: NoteText): Uint8Array {
	const marked = mark.length > 0 ? `\ufeff${text}` : text;
	if (encoding === "utf-8") return new TextEncoder().encode(marked);
	const view = new DataView(new ArrayBuffer(marked.length * 2));
	for (let index = 0; index < marked.length; index++) {
		view.setUint16(index * 2, marked.charCodeAt(index), encoding === "utf-16le");
	}
	return new Uint8Array(view.buffer);
}
