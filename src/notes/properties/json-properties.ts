import type { Span } from "../link";
import type { Property } from "./property";

/** A string, a punctuation mark, or a bare value such as a number. */
const TOKEN = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"?|[{}[\]:,]|[^\s"{}[\]:,]+/g;

const DEPTH_CHANGES = new Map(Object.entries({ "{": 1, "[": 1, "}": -1, "]": -1 }));

/** Where the object that opens at `start` ends, or `undefined` when it is never closed. */
export function jsonObjectEnd(text: string, start: number): number | undefined {
	let depth = 0;
	for (const { 0: token, index } of text.slice(start).matchAll(TOKEN)) {
		depth += DEPTH_CHANGES.get(token) ?? 0;
		if (depth === 0) return start + index + 1;
	}
	return undefined;
}

/** The members of the outermost object. Hexo leaves out that object's braces. */
export function readJsonProperties(text: string, { start, end }: Span): Map<string, Property> {
	const source = text.slice(start, end);
	const properties = new Map<string, Property>();
	let depth = /^\s*\{/.test(source) ? -1 : 0;
	let [name, previous] = ["", ""];
	let property: Property | undefined;
	for (const { 0: token, index } of source.matchAll(TOKEN)) {
		const valueSpan = { start: start + index, end: start + index + token.length };
		if (depth === 0 && token === ":") name = scalarText(previous);
		else if (depth === 0 && previous === ":") {
			property = { value: scalarText(token), valueSpan, end: valueSpan.end, editable: false };
			if (name !== "") properties.set(name, property);
		} else if (depth > 0 && property) property.end = property.valueSpan.end = valueSpan.end;
		depth += DEPTH_CHANGES.get(token) ?? 0;
		previous = token;
	}
	return properties;
}

function scalarText(token: string): string {
	try {
		return String((JSON.parse(token) as string | number | boolean | null) ?? "");
	} catch {
		return "";
	}
}
