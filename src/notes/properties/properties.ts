import type { Span } from "../link";
import { findFrontMatter } from "./front-matter";
import { readScalar } from "./yaml-scalar";

export interface Property {
	/** Empty for a list, a mapping, a block of text or no value. */
	value: string;
	/** The value as written, with its quotes. */
	valueSpan: Span;
	/** Where the entry's last line ends, before its line break. */
	end: number;
	/** False in JSON front matter, where a line of YAML cannot be added. */
	editable: boolean;
}

/** The top-level keys of a note's front matter. */
export function readProperties(text: string): Map<string, Property> {
	const frontMatter = findFrontMatter(text);
	if (!frontMatter) return new Map();
	const source = text.slice(frontMatter.start, frontMatter.end);
	if (source.trimStart().startsWith("{")) return readJson(source, frontMatter);

	const properties = new Map<string, Property>();
	for (const entry of findEntries(source, frontMatter.start)) {
		const written = text.slice(entry.start, entry.end);
		const key = readKey(written);
		if (!key || properties.has(key.name)) continue;
		const scalar = readScalar(written, key.end);
		properties.set(key.name, {
			value: scalar.value,
			valueSpan: { start: entry.start + scalar.start, end: entry.start + scalar.end },
			end: entry.end,
			editable: true,
		});
	}
	return properties;
}

/** Obsidian does not tell `Created` from `created`. Empty when there is no such property. */
export function propertyValue(properties: Map<string, Property>, name: string): string {
	for (const [key, { value }] of properties) if (key.toLowerCase() === name) return value;
	return "";
}

/** An entry is a line at the margin, with the indented lines and list items below it. */
function findEntries(source: string, offset: number): Span[] {
	const entries: Span[] = [];
	let margin: number | undefined;
	for (const { 0: line, index } of source.matchAll(/[^\r\n]+/g)) {
		const indent = line.search(/\S/);
		if (indent < 0 || (line[indent] === "#" && indent <= (margin ?? indent))) continue;
		margin ??= indent;
		const end = offset + index + line.length;
		const last = entries.at(-1);
		const continues = indent > margin || /^(?:-(?!\S)|[\]}])/.test(line.slice(indent));
		if (last && continues) last.end = end;
		else entries.push({ start: offset + index + indent, end });
	}
	return entries;
}

/** `key: …` or `"key": …`; `end` is after the colon. */
function readKey(entry: string): { name: string; end: number } | undefined {
	const quoted = /^["']/.test(entry) ? readScalar(entry, 0) : undefined;
	const colonOrBreak = /:(?!\S)|[\r\n]/g;
	colonOrBreak.lastIndex = quoted?.end ?? 0;
	const found = colonOrBreak.exec(entry);
	if (found?.[0] !== ":") return undefined;
	return { name: quoted?.value ?? entry.slice(0, found.index).trim(), end: found.index + 1 };
}

function readJson(source: string, { start, end }: Span): Map<string, Property> {
	let entries: [string, unknown][];
	try {
		entries = Object.entries(JSON.parse(source) as Record<string, unknown>);
	} catch {
		return new Map();
	}
	return new Map(
		entries.map(([key, value]) => [
			key,
			{ value: scalarText(value), valueSpan: { start, end }, end, editable: false },
		]),
	);
}

function scalarText(value: unknown): string {
	if (typeof value === "string") return value;
	return typeof value === "number" || typeof value === "boolean" ? String(value) : "";
}
