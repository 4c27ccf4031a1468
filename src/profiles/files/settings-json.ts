import { messageOf } from "../../common/error-message";
import { isRecord } from "../../common/json";
import { MEGABYTE } from "../../common/sizes";
import { decodeLoosely, isAscii, NOT_UTF_8 } from "../../notes/loose-text";
import { type ParsedSettings, parseSettings } from "../settings";

export const LARGEST_SETTINGS_BYTES = 5 * MEGABYTE;
export const TOO_LARGE = "it is too large (the limit is 5 MB)";

const PROBLEMS_NAMED = 10;
/** The documents that `--json` prints have at least one of these, and settings have none. */
const OUTPUT_KEYS = ["summary", "links", "failures", "edits", "snapshots"];

// The errors of these functions have messages that complete "data.json: …".

/** A legacy code page is refused, because a filter that is misread would let its URLs through. */
export function settingsText(bytes: Uint8Array): string {
	if (bytes.length > LARGEST_SETTINGS_BYTES) throw new Error(TOO_LARGE);
	const decoded = decodeLoosely(bytes);
	if (!decoded) throw new Error("it is not a text file");
	if (!decoded.isGuess) return decoded.text;
	const line = decoded.text.split("\n").findIndex((text) => !isAscii(text)) + 1;
	throw new Error(`line ${line}: ${NOT_UTF_8}`);
}

/** Plain JSON, as Obsidian reads a plugin's `data.json`. */
export function parseSettingsJson(bytes: Uint8Array): unknown {
	const text = settingsText(bytes);
	try {
		return JSON.parse(text);
	} catch (error) {
		throw new Error(`not valid JSON (${messageOf(error)})`, { cause: error });
	}
}

/** Any problem is fatal: running without a filter that the user wrote could publish what it guards. */
export function soundSettings(json: unknown): ParsedSettings {
	const parsed = parseSettings(json);
	const { problems, isNewer } = parsed;
	if (isNewer) throw new Error("written by a newer Everlink. Update to use it");
	if (isRecord(json) && OUTPUT_KEYS.some((key) => key in json))
		throw new Error(
			"it seems to hold the output of a command, and not settings. Rename it, and restore the settings if it has replaced any",
		);
	if (problems.length === 0) return parsed;
	const more = problems.length > PROBLEMS_NAMED ? " There are more problems." : "";
	throw new Error((problems.slice(0, PROBLEMS_NAMED).join(" ") + more).replace(/\.$/, ""));
}
