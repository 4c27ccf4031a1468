/** A regex as a tree. Characters, classes and anchors stay source text, for the engine's own `RegExp` to judge. */
export type Term =
	| { kind: "character" | "anchor"; source: string }
	| { kind: "reference"; group: number | string }
	| { kind: "group"; options: Term[][]; index?: number }
	| { kind: "look"; options: Term[][]; isBehind: boolean; isNegated: boolean }
	| { kind: "repeat"; body: Term; least: number; most: number; isLazy: boolean; groups: number[] };

export interface Syntax {
	root: Term;
	/** The name of each capturing group that has one, by the group's number. The whole match is 0. */
	names: (string | undefined)[];
}

const OPENING = /\((?:\?(?:(<?)([=!])|<([^>]+)>|:))?/y;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)/y;
const ANCHOR = /[$^]|\\[bB]/y;
const NUMBERED = /\\([1-9]\d*)/y;
const NAMED = /\\k<([^>]+)>/y;
const CHARACTER =
	/\[(?:\\[^]|[^\\\]])*\]|\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|[0-3][0-7]{0,2}|[4-7][0-7]?|[^c])|[^]/y;

/**
 * Parses a valid regex that has no `u` or `v` flag.
 * Returns `undefined` for syntax that it does not know, such as `(?i:…)`.
 */
export function parseRegex(source: string): Syntax | undefined {
	// With an empty option every regex matches, and the match shows its groups.
	const empty = new RegExp(`|${source}`).exec("");
	const names: Syntax["names"] = [undefined];
	const unknown: string[] = [];
	let at = 0;

	const take = (pattern: RegExp): RegExpExecArray | null => {
		pattern.lastIndex = at;
		const match = pattern.exec(source);
		if (match) at = pattern.lastIndex;
		return match;
	};

	const options = (): Term[][] => {
		const all: Term[][] = [[]];
		while (at < source.length && !take(/\)/y)) {
			if (take(/\|/y)) all.push([]);
			else all.at(-1)?.push(repeated());
		}
		return all;
	};

	const repeated = (): Term => {
		const firstGroup = names.length;
		const body = term();
		const quantifier = take(QUANTIFIER);
		if (!quantifier) return body;
		const [, sign, from, comma, to, lazy] = quantifier;
		const least = Number(from ?? sign === "+");
		const most = sign === "?" ? 1 : from && !comma ? least : to ? Number(to) : Infinity;
		const groups = [...names.keys()].slice(firstGroup);
		return { kind: "repeat", body, least, most, isLazy: lazy === "?", groups };
	};

	const term = (): Term => {
		const [opening, behind, look, name] = take(OPENING) ?? [];
		if (look)
			return {
				kind: "look",
				isBehind: behind === "<",
				isNegated: look === "!",
				options: options(),
			};
		if (opening) {
			if (opening === "(" && source[at] === "?") unknown.push(opening);
			if (name !== undefined && names.includes(name)) unknown.push(name);
			const index = opening === "(?:" ? undefined : names.push(name) - 1;
			return { kind: "group", index, options: options() };
		}
		const [anchor] = take(ANCHOR) ?? [];
		if (anchor) return { kind: "anchor", source: anchor };
		const start = at;
		const group = (empty?.groups && take(NAMED)?.[1]) ?? Number(take(NUMBERED)?.[1]);
		if (typeof group === "string" || group < (empty?.length ?? 0))
			return { kind: "reference", group };
		// With too few groups, `\2` is an octal escape.
		at = start;
		const [character = ""] = take(CHARACTER) ?? [];
		return { kind: "character", source: character === "\\" ? "\\\\" : character };
	};

	const root: Term = { kind: "group", index: 0, options: options() };
	return unknown.length === 0 ? { root, names } : undefined;
}
