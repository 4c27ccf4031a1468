import * as v from "valibot";
import { parseJson } from "../../common/json";
import { countWhile } from "../guard/moved-edits";

const ESCAPE = /\\(?:u....|.)/g;

/** Text as it stands between the quotes of a JSON string. Obsidian spells it the same way. */
export function spellInJson(text: string): string {
	return JSON.stringify(text).slice(1, -1);
}

/** The inverse of `spellInJson`, for any spelling that JSON allows. */
export function readJsonSpelling(spelling: string): string {
	return parseJson(v.string(), `"${spelling}"`) ?? spelling;
}

/**
 * Returns a function from an offset in a JSON string's value to the offset in its spelling. Every escape
 * stands for one UTF-16 code unit, so a surrogate pair needs no care here.
 */
export function spellingOffsets(spelling: string): (offset: number) => number {
	let extra = 0;
	const escapes = Array.from(spelling.matchAll(ESCAPE), ({ 0: escape, index }) => {
		const offset = index - extra;
		extra += escape.length - 1;
		return { offset, extra };
	});
	return (offset) =>
		offset + (escapes[countWhile(escapes, (escape) => escape.offset < offset) - 1]?.extra ?? 0);
}
