import { invalidInput } from "../options/invalid-input";

/** Parts a caller's text into its byte-order mark, if it has one, and the rest, which the core works on. */
export function splitMark(text: unknown): { mark: string; body: string } {
	if (typeof text !== "string")
		throw invalidInput('The text has to be a string. Read a file with the encoding "utf8".');
	const mark = text.startsWith("\ufeff") ? "\ufeff" : "";
	return { mark, body: text.slice(mark.length) };
}
