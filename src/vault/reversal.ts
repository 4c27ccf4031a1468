import { groupBy } from "../common/group-by";
import { isFollowedAsBefore, relocate } from "../notes/anchor";
import { type NoteEdit, type ParsedNote, shifted } from "../notes/formats/parsed-note";
import type { Span } from "../notes/link";
import { findOccurrences } from "../notes/occurrences";
import type { Change, JournalEntry } from "../stores/undo-journal";

export interface Reversal {
	edits: NoteEdit[];
	/** The changes that were made and can no longer be found. */
	missed: Change[];
}

function locate(text: string, changes: Change[]): { change: Change; span?: Span }[] {
	const groups = groupBy(changes, ({ now }) => now);
	const occurrences = findOccurrences(text, [...groups.keys()]);
	return [...groups]
		.flatMap(([now, group]) => {
			const anchors = group.map(({ anchor }) => anchor);
			const spans = relocate(text, anchors, occurrences.get(now) ?? []);
			return group.map((change, index) => ({ change, span: spans[index] }));
		})
		.sort((a, b) => (a.span?.start ?? -1) - (b.span?.start ?? -1));
}

function reversalInPart(
	note: ParsedNote,
	text: string,
	changes: Change[],
	certain: boolean,
): Reversal {
	const edits: NoteEdit[] = [];
	const missed: Change[] = [];
	for (const { change, span } of locate(text, changes)) {
		const was = note.textOf(change.was);
		// A removal is found by the text before it, which is also there once the link is back.
		const isBack =
			span &&
			was.length > change.now.length &&
			text.startsWith(was, span.start) &&
			!(certain && isFollowedAsBefore(text, span, change.anchor));
		if (isBack) continue;
		if (span && span.start >= (edits.at(-1)?.end ?? 0))
			edits.push({ ...span, text: was, spelling: change.was });
		else if (certain) missed.push(change);
	}
	return { edits, missed };
}

/** The edits that take back one write, wherever its changes have moved in their note or their card. */
export function reversal(note: ParsedNote, { changes, certain }: JournalEntry): Reversal {
	const pending = groupBy(changes, ({ card = "" }) => card);
	const reversals = note.parts.flatMap(({ start, text, card = "" }) => {
		const own = pending.get(card);
		if (!own) return [];
		pending.delete(card);
		const { edits, missed } = reversalInPart(note, text, own, certain);
		return { edits: edits.map((edit) => shifted(edit, start)), missed };
	});
	const inDeletedCards = certain ? [...pending.values()].flat() : [];
	return {
		edits: reversals.flatMap(({ edits }) => edits),
		missed: reversals.flatMap(({ missed }) => missed).concat(inDeletedCards),
	};
}
