import { decodeNote } from "./note-text";

/**
 * Decodes a list or a log, as editors and spreadsheets save them. Unlike a note, its bytes are
 * never written back, so a guess at Windows-1252 does no harm. `undefined` for a binary file.
 */
export function decodeLoosely(bytes: Uint8Array): string | undefined {
	try {
		return decodeNote(bytes).text;
	} catch {
		const start = bytes.subarray(0, 200);
		const zerosAt = (parity: number): boolean =>
			start.filter((byte, index) => byte === 0 && index % 2 === parity).length > start.length / 4;
		const encoding = zerosAt(1) ? "utf-16le" : zerosAt(0) ? "utf-16be" : "windows-1252";
		// Without `stream`, some versions of Node read Windows-1252 as Latin-1.
		const text = new TextDecoder(encoding).decode(bytes, { stream: true });
		return text.includes("\0") ? undefined : text;
	}
}
