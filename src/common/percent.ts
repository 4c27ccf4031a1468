/** `undefined` when an escape is incomplete, or its bytes are not UTF-8. */
export function percentDecoded(encoded: string): string | undefined {
	try {
		return decodeURIComponent(encoded);
	} catch {
		return undefined;
	}
}

/** Turns each escape into the character of its byte's value, so the bytes need not be UTF-8. */
export function bytewiseDecoded(encoded: string): string {
	return encoded.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
		String.fromCharCode(parseInt(hex, 16)),
	);
}
