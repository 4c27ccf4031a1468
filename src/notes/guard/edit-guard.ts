import type { TextEdit } from "../../ports";
import type { Dialect } from "../dialect";
import type { Link } from "../link";
import { outlineNote } from "../scan/scan-note";
import { findDamage } from "./damage";
import { keepEmphasis } from "./emphasis";

/**
 * One bad edit can upset all that follows it, so the first rounds blame only the start of each
 * stretch of damage. The later ones blame all of it, which bounds the number of scans.
 */
const CAREFUL_ROUNDS = 6;
const ROUNDS = 10;

/**
 * The edits that leave the note reading as before, apart from the links that they add, rewrite or
 * remove. `links` is `findLinks(text, dialect)`. Of two edits that overlap, the earlier one is kept.
 */
export function harmlessEdits(
	text: string,
	links: readonly Link[],
	edits: readonly TextEdit[],
	dialect: Dialect = "obsidian",
): TextEdit[] {
	if (edits.length === 0) return [];
	const outline = outlineNote(text, dialect);
	let kept = inOrder(edits, text.length);
	for (let round = 0; round < ROUNDS && kept.length > 0; round++) {
		kept = keepEmphasis(outline, kept);
		const stretches = findDamage({ text, dialect, links, blocks: outline.blocks }, kept);
		if (stretches.length === 0) return kept;
		const blamed = new Set(
			round < CAREFUL_ROUNDS ? stretches.map(([first]) => first) : stretches.flat(),
		);
		kept = kept.filter((edit) => !blamed.has(edit));
	}
	return [];
}

function inOrder(edits: readonly TextEdit[], length: number): TextEdit[] {
	let position = 0;
	return [...edits]
		.sort((first, second) => first.start - second.start || first.end - second.end)
		.filter(({ start, end }) => {
			const fits = position <= start && start <= end && end <= length;
			if (fits) position = end;
			return fits;
		});
}
