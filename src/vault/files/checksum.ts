/**
 * Sixteen hexadecimal digits that stand for the bytes. It notices changes and is not meant to
 * withstand forgery. Stored journals and the names of images depend on it, so it must not change.
 */
export function checksumOf(bytes: Uint8Array): string {
	const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
	const wholeWords = bytes.length - (bytes.length % 4);
	let first = 0xdeadbeef ^ bytes.length;
	let second = 0x41c6ce57;
	for (let index = 0; index < bytes.length; index += index < wholeWords ? 4 : 1) {
		const word = index < wholeWords ? view.getInt32(index) : view.getUint8(index);
		first = Math.imul(first ^ word, 0x9e3779b1);
		first ^= first >>> 15;
		second = Math.imul(second + first, 0x85ebca6b);
		second ^= second >>> 13;
	}
	return [second, first].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

/** Matches a checksum wherever a text names a file by it. */
export const CHECKSUMS = /[\da-f]{16}(?=[-.])/g;
