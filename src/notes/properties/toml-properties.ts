import type { Span } from "../link";
import type { Property } from "./property";
import { decodeEscapes } from "./yaml-scalar";

/** The four kinds of string, a comment, a punctuation mark or line break, and a bare word. */
const TOKEN =
	/"""(?:\\[^]|[^\\])*?(?:"{3,5}|\\?$)|'''[^]*?(?:'{3,5}|$)|"(?:\\.|[^"\\\r\n])*"?|'[^'\r\n]*'?|#.*|[=[\]{}\r\n]|[^\s"'#=[\]{}]+/g;

/** The `key = value` entries above the first `[table]`. A date's value is the date as written. */
export function readTomlProperties(text: string, frontMatter: Span): Map<string, Property> {
	const properties = new Map<string, Property>();
	for (const [key, equals, first, ...others] of findEntries(text, frontMatter)) {
		if (!key || text[key.start] === "[") break;
		if (!equals || !first || text[equals.start] !== "=") continue;
		const valueSpan = { start: first.start, end: (others.at(-1) ?? first).end };
		const value = scalarText(text.slice(valueSpan.start, valueSpan.end));
		const name = scalarText(text.slice(key.start, key.end));
		properties.set(name, { value, valueSpan, end: valueSpan.end, editable: false });
	}
	return properties;
}

/** The tokens of each entry. An entry ends at a line break outside all brackets. */
function findEntries(text: string, { start, end }: Span): Span[][] {
	const entries: Span[][] = [[]];
	let depth = 0;
	for (const { 0: token, index } of text.slice(start, end).matchAll(TOKEN)) {
		if (token === "[" || token === "{") depth++;
		else if (token === "]" || token === "}") depth--;
		if (!/^[\r\n#]/.test(token)) {
			entries.at(-1)?.push({ start: start + index, end: start + index + token.length });
		} else if (depth <= 0) entries.push([]);
	}
	return entries.filter((tokens) => tokens.length > 0);
}

function scalarText(written: string): string {
	const quotes = /^(?:"""|'''|["'])/.exec(written)?.[0];
	if (!quotes) return /^[[{]/.test(written) ? "" : written;
	const content = written.slice(quotes.length, -quotes.length).replace(/^\r?\n/, "");
	return quotes.startsWith('"') ? decodeEscapes(content) : content;
}
