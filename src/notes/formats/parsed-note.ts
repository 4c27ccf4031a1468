import { groupBy } from "../../common/group-by";
import type { TextEdit } from "../../ports";
import { countWhile } from "../guard/moved-edits";
import type { Link, Span } from "../link";

/** One document within a note's text: the whole of a Markdown note, or one card of a canvas. */
export interface Part {
	start: number;
	text: string;
	/** Names a card wherever it moves in its file. */
	card?: string;
}

export interface NoteEdit extends TextEdit {
	/** How the file is to spell the text, where that is known from before. */
	spelling?: string;
}

/**
 * A note as a person reads it, whatever the format of its file. Links, rules, edits and undo all count
 * their offsets in `text`, and only `fileEdits` leads back to the file.
 */
export interface ParsedNote {
	readonly path: string;
	readonly text: string;
	/** In the order of `text`. */
	readonly parts: readonly Part[];
	/** Every http and https URL, in the order of `text`. */
	links(): Link[];
	/** Whether `everlink: false` applies to the link. */
	isOptedOut(link: Link): boolean;
	/** Returns a function from an offset to its line in the file. Offsets must not decrease. */
	lineCounter(): (offset: number) => number;
	/** The edits that the edit guard lets pass, in order. */
	harmlessEdits(edits: readonly TextEdit[]): TextEdit[];
	/** The same edits for the file's own text. */
	fileEdits(edits: NoteEdit[]): TextEdit[];
	/** How the file spells a span of one part. */
	spellingOf(span: Span): string;
	/** The inverse of `spellingOf`. */
	textOf(spelling: string): string;
	/** The note as it would be after these edits. */
	after(edits: NoteEdit[]): ParsedNote;
}

/** The part that an offset lies in. */
export function partAt<T extends Part>(parts: readonly T[], offset: number): T {
	const part = parts[countWhile(parts, ({ start }) => start <= offset) - 1];
	if (!part) throw new RangeError(`The offset ${offset} lies in no part of the note.`);
	return part;
}

/** Groups links or edits by the part that they start in. */
export function byPart<T extends Part, Item extends Span>(
	parts: readonly T[],
	items: readonly Item[],
): [T, Item[]][] {
	return [...groupBy(items, ({ start }) => partAt(parts, start))];
}

export function shifted<T extends Span>(span: T, by: number): T {
	return { ...span, start: span.start + by, end: span.end + by };
}
