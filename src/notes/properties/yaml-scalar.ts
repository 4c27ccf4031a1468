import type { Span } from "../link";

interface Scalar extends Span {
	value: string;
}

const NAMED_ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };
const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|[^])/g;

/** A list, a mapping or a block of text: `[a]`, `{a: b}`, `|`, `>`, `- a`. */
const COLLECTION = /^(?:[[{|>]|-(?!\S))/;

/** Reads the value that follows `from` in one YAML entry. Anything but a scalar has the value "". */
export function readScalar(entry: string, from: number): Scalar {
	const rest = entry.slice(from).trimStart();
	const start = entry.length - rest.length;
	const nothing = { value: "", start: from, end: from };
	if (rest.startsWith('"') || rest.startsWith("'")) return readQuoted(entry, start) ?? nothing;
	if (rest === "" || rest.startsWith("#") || COLLECTION.test(rest)) return nothing;

	const comment = rest.search(/\s#/);
	const written = (comment < 0 ? rest : rest.slice(0, comment)).trimEnd();
	const isMapping = /[\r\n]/.test(entry.slice(from, start)) && /:(?!\S)/.test(written);
	return isMapping ? nothing : { value: fold(written), start, end: start + written.length };
}

function readQuoted(entry: string, start: number): Scalar | undefined {
	const double = entry[start] === '"';
	const escapeOrQuote = double ? /\\[^]|"/g : /''?/g;
	escapeOrQuote.lastIndex = start + 1;
	for (let found = escapeOrQuote.exec(entry); found; found = escapeOrQuote.exec(entry)) {
		if (found[0].length > 1) continue;
		const written = fold(entry.slice(start + 1, found.index));
		const value = double ? decodeEscapes(written) : written.replaceAll("''", "'");
		return { value, start, end: found.index + 1 };
	}
	return undefined;
}

/** Resolves the backslash escapes of a double-quoted string, which TOML shares with YAML. */
export function decodeEscapes(written: string): string {
	return written.replace(ESCAPE, decodeEscape);
}

function decodeEscape(escape: string): string {
	if (escape.length > 2) return String.fromCodePoint(parseInt(escape.slice(2), 16));
	return NAMED_ESCAPES[escape.charAt(1)] ?? escape.charAt(1);
}

/** A scalar that runs over several lines reads as one. */
function fold(written: string): string {
	const lines = written.split(/[\r\n]+/);
	return lines.length === 1 ? written : lines.map((line) => line.trim()).join(" ");
}
