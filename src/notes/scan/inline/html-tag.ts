import type { Span } from "../../link";
import { skip } from "../finder";

export interface Tag extends Span {
	/** In lower case, with a slash before it for a closing tag. */
	name: string;
	/** Where each value lies, without its quotes. */
	attributes: Map<string, Span>;
}

const NAME = /<\/?[a-z][a-z\d-]*/iy;
const SPACE = /\s*/y;
const END = /\/?>/y;

/** In a paragraph a tag has to follow CommonMark; in an HTML block the browser is more forgiving. */
const GRAMMARS = {
	strict: { name: /[a-z_:][\w:.-]*/iy, value: /[^\s"'=<>`]+/y },
	lenient: { name: /[^\s"'=<>/]+|\/(?!>)/y, value: /[^\s"'<>]+/y },
};

/** Reads `<name attribute="value">` or `</name>` at `start`. */
export function readTag(
	source: string,
	start: number,
	limit: number,
	lenient: boolean,
): Tag | undefined {
	let position = skip(NAME, source, start);
	if (position === start || !/[\s/>]/.test(source.charAt(position))) return undefined;
	const name = source.slice(start + 1, position).toLowerCase();
	const grammar = lenient ? GRAMMARS.lenient : GRAMMARS.strict;
	const attributes = new Map<string, Span>();
	while (position < limit) {
		const nameStart = skip(SPACE, source, position);
		const end = skip(END, source, nameStart);
		if (end > nameStart) return end <= limit ? { name, start, end, attributes } : undefined;
		if (!lenient && (nameStart === position || name.startsWith("/"))) return undefined;
		position = skip(grammar.name, source, nameStart);
		if (position === nameStart) return undefined;

		const attribute = source.slice(nameStart, position).toLowerCase();
		const equals = skip(SPACE, source, position);
		if (source[equals] !== "=") continue;
		const value = readValue(source, skip(SPACE, source, equals + 1), grammar.value);
		if (!value) return undefined;
		if (!attributes.has(attribute)) attributes.set(attribute, value.span);
		position = value.end;
	}
	return undefined;
}

function readValue(
	source: string,
	start: number,
	unquoted: RegExp,
): { span: Span; end: number } | undefined {
	const quote = source.charAt(start);
	if (quote === '"' || quote === "'") {
		const end = source.indexOf(quote, start + 1);
		return end < 0 ? undefined : { span: { start: start + 1, end }, end: end + 1 };
	}
	const end = skip(unquoted, source, start);
	return end > start ? { span: { start, end }, end } : undefined;
}
