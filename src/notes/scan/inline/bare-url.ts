import { decodeMarkdown } from "../decoding";
import { skip } from "../finder";
import { LIQUID_START } from "./template-tags";

const SCHEME = /https?:\/\//iy;
const CREDENTIALS = /[\w.~%!$&'*+,;=:@\p{L}-]{0,4096}@/uy;
const HOST = /\[[\da-f:.]+\]|[\p{L}\p{N}][\p{L}\p{N}\p{M}_.%-]{0,253}/iuy;
const PORT = /:\d+/y;

/** Scripts written without spaces, whose text is often glued to a host: `example.comを参照`. */
const GLUED_TEXT = /[a-z\d][\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{sc=Thai}]/iu;

/** Characters that need no thought, to be skipped in one step. */
const ORDINARY = /[a-z\d/.?#:+,;@$!-]+/iy;

/** White space, markup, and the quotation marks and CJK punctuation of the sentence around. */
const STOP =
	/[\s\p{Cc}<>“”„«»…\u200b、。〈-】〔-〛！（），．：；？［］｛｜｝｡-､]|[‘’](?![a-z])|\[[[^]|\{\{|&(?:nbsp|lt|gt|quot);/uy;

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", '"': '"' };
const DEEPEST_BRACKETS = 8;
const TRAILING_PUNCTUATION = `.,:;!?'*\\|—–`;

/**
 * Where the bare URL that starts at `start` ends; `start` itself when there is none.
 * `isMarkup` tells whether a mark such as `*`, `==` or a backtick belongs to the note.
 */
export function bareUrlEnd(
	source: string,
	start: number,
	limit: number,
	isMarkup: (position: number) => boolean = () => false,
): number {
	const hostStart = skip(CREDENTIALS, source, skip(SCHEME, source, start));
	const hostEnd = findHostEnd(source, hostStart);
	if (hostEnd === hostStart) return start;
	const portEnd = skip(PORT, source, hostEnd);
	const quoted = source[start - 1] === '"';
	const end = /[/?#]/.test(source.charAt(portEnd))
		? findPathEnd(source, portEnd, limit, quoted, isMarkup)
		: portEnd;
	return trimEnd(source, start, end);
}

/** An entity at the end is left out whole, or the archive link would land inside it. */
function trimEnd(source: string, start: number, untrimmed: number): number {
	let end = untrimmed;
	while (TRAILING_PUNCTUATION.includes(source.charAt(end - 1))) {
		const tail = source[end - 1] === ";" ? source.slice(Math.max(start, end - 34), end) : "";
		const entity = /&#?[a-z\d]+;$/i.exec(tail)?.[0] ?? "";
		end -= decodeMarkdown(entity) === entity ? 1 : entity.length;
	}
	return end;
}

function findHostEnd(source: string, start: number): number {
	let end = skip(HOST, source, start);
	const host = source.slice(start, end);
	// `www.abc日本.jp` is one host, so only text after a complete name counts as glued.
	const dot = host.indexOf(".", host.startsWith("www.") ? 4 : 0);
	const glued = dot < 0 ? -1 : host.slice(dot).search(GLUED_TEXT);
	if (glued >= 0) return start + dot + glued + 1;
	if (source[end] === "/") return end;
	while (end > start && /[_.%-]/.test(source.charAt(end - 1))) end--;
	return end;
}

/** Brackets belong to the URL only in pairs: `(see https://example.com/Oak_(tree))`. */
function findPathEnd(
	source: string,
	start: number,
	limit: number,
	quoted: boolean,
	isMarkup: (position: number) => boolean,
): number {
	const open: number[] = [];
	let position = skip(ORDINARY, source, start);
	for (; position < limit; position = skip(ORDINARY, source, position + 1)) {
		const character = source.charAt(position);
		if (skip(STOP, source, position) > position || isMarkup(position)) break;
		if (character === "{" && skip(LIQUID_START, source, position) > position) break;
		if (character === CLOSERS[source.charAt(open.at(-1) ?? -1)]) {
			const startsLink = character === "]" && source[position + 1] === "(";
			if (startsLink) break;
			open.pop();
		} else if (")]}".includes(character) || (character === '"' && quoted)) break;
		else if (character in CLOSERS && open.push(position) > DEEPEST_BRACKETS) break;
	}
	return open[0] ?? Math.min(position, limit);
}
