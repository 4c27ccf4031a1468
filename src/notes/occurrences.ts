import { groupBy } from "../common/group-by";
import type { Span } from "./link";

/** Up to this many texts, a plain search for each is faster than one pass for all. */
const FEW = 64;
const BASE = 31;

function hashOf(text: string, start: number, length: number): number {
	let hash = 0;
	for (let at = start; at < start + length; at++)
		hash = (Math.imul(hash, BASE) + text.charCodeAt(at)) | 0;
	return hash;
}

/** Rabin and Karp's search: a hash of the last `length` characters rolls along the text. */
function searchAll(
	text: string,
	wanted: string[],
	length: number,
	onFound: (piece: string, start: number) => void,
): void {
	const byHash = new Map<number, string[]>();
	for (const piece of wanted) {
		const key = hashOf(piece, 0, length);
		byHash.set(key, [...(byHash.get(key) ?? []), piece]);
	}
	let weight = 1;
	for (let power = 0; power < length; power++) weight = Math.imul(weight, BASE);
	let hash = hashOf(text, 0, length);
	for (let start = 0; start + length <= text.length; start++) {
		const piece = byHash.get(hash)?.find((each) => text.startsWith(each, start));
		if (piece !== undefined) onFound(piece, start);
		const leaving = Math.imul(text.charCodeAt(start), weight);
		hash = (Math.imul(hash, BASE) - leaving + text.charCodeAt(start + length)) | 0;
	}
}

/**
 * Finds where each of the wanted texts occurs, without overlapping itself. All texts of one length
 * share a pass, so that looking for thousands in a long note stays linear.
 */
export function findOccurrences(text: string, wanted: string[]): Map<string, Span[]> {
	const found = new Map(wanted.map((piece) => [piece, [] as Span[]]));
	const add = (piece: string, start: number): void => {
		const spans = found.get(piece) ?? [];
		if (start >= (spans.at(-1)?.end ?? 0)) spans.push({ start, end: start + piece.length });
	};
	for (const [key, pieces] of groupBy(found.keys(), (piece) => String(piece.length))) {
		const length = Number(key);
		if (length === 0) continue;
		if (pieces.length > FEW) searchAll(text, pieces, length, add);
		else
			for (const piece of pieces)
				for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + length))
					add(piece, at);
	}
	return found;
}
