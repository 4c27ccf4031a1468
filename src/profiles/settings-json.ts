import { messageOf } from "../common/error-message";
import { decodeLoosely, isAscii, NOT_UTF_8 } from "../notes/loose-text";

/**
 * Reads a settings file as JSON, or throws an error whose message completes "data.json: …".
 * A legacy code page is refused, because a filter that is misread would let its URLs through.
 */
export function parseSettingsJson(bytes: Uint8Array): unknown {
	const decoded = decodeLoosely(bytes);
	if (!decoded) throw new Error("it is not a text file");
	if (decoded.isGuess) {
		const line = decoded.text.split("\n").findIndex((text) => !isAscii(text)) + 1;
		throw new Error(`line ${line}: ${NOT_UTF_8}`);
	}
	try {
		return JSON.parse(decoded.text);
	} catch (error) {
		throw new Error(`not valid JSON (${messageOf(error)})`, { cause: error });
	}
}
