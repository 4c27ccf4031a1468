import type { TextEdit } from "../../ports";
import type { Span } from "../link";

/** Relates offsets in a note to offsets in the note after some edits. */
export class MovedEdits {
	/** Where each edit's text lies afterwards. */
	readonly results: Span[];

	constructor(readonly edits: readonly TextEdit[]) {
		let shift = 0;
		this.results = edits.map(({ start, end, text }) => {
			const result = { start: start + shift, end: start + shift + text.length };
			shift = result.end - end;
			return result;
		});
	}

	/** Where a position ends up, after whatever is inserted right there. */
	move(position: number): number {
		const index = countWhile(this.edits, ({ end }) => end <= position) - 1;
		return position + (this.results[index]?.end ?? 0) - (this.edits[index]?.end ?? 0);
	}

	/** The first edit that replaces or removes a part of the span. */
	touching({ start, end }: Span): TextEdit | undefined {
		const edit = this.edits[countWhile(this.edits, (each) => each.end <= start)];
		return edit && edit.start < end && edit.start < edit.end ? edit : undefined;
	}

	/** The edits that meet a span of the edited note, or else the last one before it. */
	near({ start, end }: Span): TextEdit[] {
		const first = countWhile(this.results, (result) => result.end <= start && result.start < start);
		const last = Math.max(
			1,
			countWhile(this.results, (result) => result.start <= end),
		);
		return this.edits.slice(Math.min(first, last - 1), last);
	}
}

/** Binary search: `holds` must be true for a first part of the items and false for the rest. */
export function countWhile<Item>(items: readonly Item[], holds: (item: Item) => boolean): number {
	let low = 0;
	let high = items.length;
	while (low < high) {
		const middle = (low + high) >>> 1;
		if (holds(items[middle] as Item)) low = middle + 1;
		else high = middle;
	}
	return low;
}
