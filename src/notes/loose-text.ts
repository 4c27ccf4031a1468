import { decodeNote, encodeNote, type NoteText } from "./note-text";

/** The text of a list, a log or a settings file, as an editor or a spreadsheet saved it. */
export interface LooseText {
	text: string;
	/**
	 * Set when the file is in a legacy code page. Nothing says which one, so it was read as
	 * Windows-1252, and any character outside ASCII may be wrong.
	 */
	isGuess: boolean;
	/** Turns parts of this text back into the bytes that they came from. */
	encode(text: string): Uint8Array;
}

export const NOT_UTF_8 =
	"the file is not UTF-8, so its letters outside ASCII cannot be read for sure. Save it as UTF-8";

export function isAscii(text: string): boolean {
	return !/[^\0-\x7f]/.test(text);
}

function unicode(note: NoteText): LooseText {
	return { text: note.text, isGuess: false, encode: (text) => encodeNote({ ...note, text }) };
}

/** Windows-1252 gives each byte a character of its own, so a file in any code page can be written back. */
function legacy(bytes: Uint8Array): LooseText {
	// Without `stream`, some versions of Node read Windows-1252 as Latin-1.
	const decode = (from: Uint8Array): string =>
		new TextDecoder("windows-1252").decode(from, { stream: true });
	const characters = decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
	return {
		text: decode(bytes),
		isGuess: true,
		encode: (text) => Uint8Array.from(text, (character) => characters.indexOf(character)),
	};
}

/** UTF-16 without a byte-order mark gives itself away by a zero in every other byte. */
function unmarked(bytes: Uint8Array): LooseText {
	const start = bytes.subarray(0, 200);
	const hasZerosAt = (parity: number): boolean =>
		start.filter((byte, index) => byte === 0 && index % 2 === parity).length > start.length / 4;
	const encoding = hasZerosAt(1) ? "utf-16le" : hasZerosAt(0) ? "utf-16be" : undefined;
	return encoding
		? unicode({ text: new TextDecoder(encoding).decode(bytes), encoding, mark: [] })
		: legacy(bytes);
}

/** Returns `undefined` for a binary file. */
export function decodeLoosely(bytes: Uint8Array): LooseText | undefined {
	try {
		return unicode(decodeNote(bytes));
	} catch {
		const decoded = unmarked(bytes);
		return decoded.text.includes("\0") ? undefined : decoded;
	}
}
