import type { TextEdit } from "../../ports";
import type { Property } from "./properties";

/** A property whose URL is archived, and the one beside it that holds the snapshot's address. */
export interface PropertyPair {
	source: Property;
	siblingName: string;
	sibling?: Property;
}

/** `undefined` where a line cannot be added, or the sibling's name is taken by a list or the like. */
export function pairProperty(
	text: string,
	properties: Map<string, Property>,
	name: string,
): PropertyPair | undefined {
	const source = properties.get(name);
	if (!source?.editable || source.value === "") return undefined;
	const siblingName = `${name}_archive`;
	const sibling = properties.get(siblingName);
	const isTaken =
		sibling?.value === "" &&
		!/^\s*(""|'')?\s*$/.test(text.slice(sibling.valueSpan.start, sibling.end));
	return isTaken ? undefined : { source, siblingName, sibling };
}

/** Spliced in as text, because Obsidian's `processFrontMatter` drops comments and changes quotes. */
export function setSibling(text: string, pair: PropertyPair, address: string): TextEdit {
	const { source, sibling, siblingName } = pair;
	const value = JSON.stringify(address);
	if (sibling) {
		const gap = text[sibling.valueSpan.start - 1] === ":" ? " " : "";
		return { ...sibling.valueSpan, text: gap + value };
	}
	const [, lineBreak = "\n", margin = ""] =
		/(\r\n?|\n)( *)[^\s#]/.exec(text.slice(0, source.valueSpan.start)) ?? [];
	const key = /^[\p{L}\d_][\p{L}\d_ -]*$/u.test(siblingName)
		? siblingName
		: JSON.stringify(siblingName);
	return { start: source.end, end: source.end, text: `${lineBreak}${margin}${key}: ${value}` };
}
