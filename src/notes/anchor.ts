import type { Span } from "./link";

/** Lets a piece of text be told from its look-alikes after the note around it has changed. */
export interface Anchor {
	before: string;
	after: string;
	offset: number;
	/** The best likeness that any look-alike had. A match has to do better; -1 when there was none. */
	bar: number;
}

const CONTEXT = 32;

/** Line ends differ between the editor and the disk, so they do not count. */
const plain = (text: string): string => text.replaceAll("\r", "");

function contextOf(text: string, { start, end }: Span): Pick<Anchor, "before" | "after"> {
	return {
		before: plain(text.slice(Math.max(0, start - 2 * CONTEXT), start)).slice(-CONTEXT),
		after: plain(text.slice(end, end + 2 * CONTEXT)).slice(0, CONTEXT),
	};
}

const PERFECT = 2 * CONTEXT;

/** How many characters on either side agree. A side that agrees to the note's edge counts in full. */
function likeness(
	a: Pick<Anchor, "before" | "after">,
	b: Pick<Anchor, "before" | "after">,
): number {
	let [left, right] = [0, 0];
	while (left < CONTEXT && a.before.at(-1 - left) === b.before.at(-1 - left)) left++;
	while (right < CONTEXT && a.after[right] === b.after[right]) right++;
	return left + right;
}

export function anchorAt(text: string, span: Span, lookAlikes: Span[]): Anchor {
	const context = contextOf(text, span);
	const bar = lookAlikes.reduce(
		(best, other) => Math.max(best, likeness(context, contextOf(text, other))),
		-1,
	);
	return { ...context, offset: span.start, bar };
}

/** Gives each anchor the candidate that it stands for, or `undefined` when that one is gone. */
export function relocate<T extends Span>(
	text: string,
	anchors: Anchor[],
	candidates: T[],
): (T | undefined)[] {
	const isPlain = anchors.length === candidates.length && anchors.every(({ bar }) => bar < 0);
	if (isPlain) return candidates;
	const free = new Map(candidates.map((candidate) => [candidate, contextOf(text, candidate)]));
	const found = new Array<T | undefined>(anchors.length).fill(undefined);
	// Perfect matches choose first, so that an anchor whose text is gone cannot take another's.
	for (const needed of [PERFECT, 0]) {
		for (const [index, anchor] of anchors.entries()) {
			if (found[index]) continue;
			let best = { score: Math.max(needed, Math.min(anchor.bar + 1, PERFECT)), distance: Infinity };
			for (const [candidate, context] of free) {
				const score = likeness(anchor, context);
				const distance = Math.abs(candidate.start - anchor.offset);
				if (score < best.score || (score === best.score && distance >= best.distance)) continue;
				best = { score, distance };
				found[index] = candidate;
			}
			const chosen = found[index];
			if (chosen) free.delete(chosen);
		}
	}
	return found;
}
