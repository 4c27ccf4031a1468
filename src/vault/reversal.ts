import { groupBy } from "../common/group-by";
import { isFollowedAsBefore, relocate } from "../notes/anchor";
import type { Span } from "../notes/link";
import { findOccurrences } from "../notes/occurrences";
import type { TextEdit } from "../ports";
import type { Change, JournalEntry } from "../stores/undo-journal";

export interface Reversal {
	edits: TextEdit[];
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

/** The edits that take back one write, wherever its changes have moved in the note's text. */
export function reversal(text: string, { changes, certain }: JournalEntry): Reversal {
	// A removal is found by the text before it, which is also there once the link is back.
	const isBack = ({ was, now, anchor }: Change, span: Span): boolean =>
		was.length > now.length &&
		text.startsWith(was, span.start) &&
		!(certain && isFollowedAsBefore(text, span, anchor));
	const edits: TextEdit[] = [];
	const missed: Change[] = [];
	for (const { change, span } of locate(text, changes)) {
		if (span && isBack(change, span)) continue;
		if (span && span.start >= (edits.at(-1)?.end ?? 0)) edits.push({ ...span, text: change.was });
		else if (certain) missed.push(change);
	}
	return { edits, missed };
}
