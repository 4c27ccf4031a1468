import { isRecord } from "../../common/json";
import type { TextEdit } from "../../ports";
import { applyEdits } from "../text-edits";
import { parseCanvasJson, readCanvas } from "./canvas-file";
import { readJsonSpelling } from "./json-string";

function withSortedKeys(_key: string, value: unknown): unknown {
	return isRecord(value)
		? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
		: value;
}

/** The nodes and edges of a canvas, in a form that no layout or order changes. */
function contentOf(source: string): string {
	const { nodes, edges } = parseCanvasJson(source);
	const items = nodes.concat(Array.isArray(edges) ? edges : []);
	return items
		.map((item) => JSON.stringify(item, withSortedKeys))
		.sort()
		.join();
}

/** Whether two files hold the same nodes and edges. Unless they are equal, a broken one throws a `NoteError`. */
export function isSameCanvas(first: string, second: string): boolean {
	return first === second || contentOf(first) === contentOf(second);
}

export function isEmptyCanvas(source: string): boolean {
	return parseCanvasJson(source).nodes.length === 0;
}

function textsOf(source: string): Map<string, string> {
	return new Map(readCanvas(source).cards.map(({ card, text }) => [card, text]));
}

/** Whether `shown` has a card that `saved` lacks, or has with another text. */
export function hasNewText(saved: string, shown: string): boolean {
	const known = new Set(textsOf(saved).values());
	return [...textsOf(shown).values()].some((text) => !known.has(text));
}

/** Whether `later` was made from the canvas as it was before the edits, so that none of them is in it. */
export function hasLostEdits(source: string, edits: TextEdit[], later: string): boolean {
	const [before, now] = [textsOf(source), textsOf(later)];
	const edited = [...textsOf(applyEdits(source, edits))].filter(
		([card, text]) => text !== before.get(card) && now.has(card),
	);
	if (edited.length === 0 || edited.some(([card, text]) => now.get(card) === text)) return false;
	if (edited.some(([card]) => now.get(card) === before.get(card))) return true;
	// A card that the user has typed in since matches neither version, so the added and removed texts tell.
	const count = (texts: Map<string, string>, piece: string): number =>
		edited.reduce((sum, [card]) => sum + (texts.get(card) ?? "").split(piece).length, 0);
	const growthOf = (spelling: string): number => {
		const piece = readJsonSpelling(spelling);
		return piece === "" ? 0 : count(now, piece) - count(before, piece);
	};
	return !edits.some(
		({ start, end, text }) => growthOf(text) > 0 || growthOf(source.slice(start, end)) < 0,
	);
}
