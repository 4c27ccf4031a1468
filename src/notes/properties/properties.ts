import type { Span } from "../link";
import { findFrontMatter } from "./front-matter";
import { readJsonProperties } from "./json-properties";
import type { Property } from "./property";
import { readTomlProperties } from "./toml-properties";
import { readScalar } from "./yaml-scalar";

export type { Property };

const READERS = { yaml: readYamlProperties, toml: readTomlProperties, json: readJsonProperties };

/** The top-level keys of a note's front matter, whether that is YAML, TOML or JSON. */
export function readProperties(text: string): Map<string, Property> {
	const frontMatter = findFrontMatter(text);
	return frontMatter ? READERS[frontMatter.format](text, frontMatter) : new Map<string, Property>();
}

/** Obsidian does not tell `Created` from `created`. Empty when there is no such property. */
export function propertyValue(properties: Map<string, Property>, name: string): string {
	for (const [key, { value }] of properties) if (key.toLowerCase() === name) return value;
	return "";
}

/** The name of the property whose value holds this offset. */
export function propertyAt(properties: Map<string, Property>, offset: number): string | undefined {
	for (const [name, { valueSpan, end }] of properties)
		if (valueSpan.start <= offset && offset < end) return name;
	return undefined;
}

function readYamlProperties(text: string, frontMatter: Span): Map<string, Property> {
	const source = text.slice(frontMatter.start, frontMatter.end);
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
