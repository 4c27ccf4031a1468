import { isRecord } from "../../common/json";
import type { TextEdit } from "../../ports";
import { applyEdits } from "../text-edits";
import { parseCanvasJson, readCanvas } from "./canvas-file";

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

/** Whether two files hold the same nodes and edges. A broken one throws a `NoteError`. */
export function isSameCanvas(first: string, second: string): boolean {
	return contentOf(first) === contentOf(second);
}

export function isEmptyCanvas(source: string): boolean {
	return parseCanvasJson(source).nodes.length === 0;
}

function textsOf(source: string): Map<string, string> {
	return new Map(readCanvas(source).cards.map(({ card, text }) => [card, text]));
}

/** Whether `later` was made from the canvas as it was before the edits, so that none of them is in it. */
export function hasLostEdits(source: string, edits: TextEdit[], later: string): boolean {
	const [before, now] = [textsOf(source), textsOf(later)];
	const edited = [...textsOf(applyEdits(source, edits))].filter(
		([card, text]) => text !== before.get(card) && now.has(card),
	);
	if (edited.length === 0 || edited.some(([card, text]) => now.get(card) === text)) return false;
	// A card that the user has typed in since matches neither version, so the added text tells.
	const isAdded = (text: string): boolean => later.split(text).length > source.split(text).length;
	const isAsBefore = edited.some(([card]) => now.get(card) === before.get(card));
	const added = edits.flatMap(({ text }) => (text === "" ? [] : text));
	return isAsBefore || (added.length > 0 && !added.some(isAdded));
}
