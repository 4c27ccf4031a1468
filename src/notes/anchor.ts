import { groupBy } from "../common/group-by";
import type { Span } from "./link";

/** Lets a piece of text be told from its look-alikes after the note around it has changed. */
export interface Anchor {
	before: string;
	after: string;
	offset: number;
	/** The best likeness that any look-alike had. A match has to do better; -1 when there was none. */
	bar: number;
}

type Context = Pick<Anchor, "before" | "after">;

const CONTEXT = 32;
const PERFECT = 2 * CONTEXT;
/** Comparing each of many texts with each of many look-alikes would take quadratic time. */
const MANY = 100;

/** Line ends differ between the editor and the disk, so they do not count. */
const plain = (text: string): string => text.replaceAll("\r", "");

function contextOf(text: string, { start, end }: Span): Context {
	return {
		before: plain(text.slice(Math.max(0, start - 2 * CONTEXT), start)).slice(-CONTEXT),
		after: plain(text.slice(end, end + 2 * CONTEXT)).slice(0, CONTEXT),
	};
}

/** How many characters on either side agree. A side that agrees to the note's edge counts in full. */
function likeness(a: Context, b: Context): number {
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

/** Anchors `count` equal texts. Among very many look-alikes, only a perfect match will find one again. */
export function anchorsAt(text: string, count: number, lookAlikes: Span[]): (span: Span) => Anchor {
	return Math.min(count, lookAlikes.length) > MANY
		? (span) => ({ ...anchorAt(text, span, []), bar: PERFECT })
		: (span) => anchorAt(text, span, lookAlikes);
}

export function isFollowedAsBefore(text: string, span: Span, { after }: Anchor): boolean {
	return contextOf(text, span).after === after;
}

/** The index of the candidate that starts nearest to an offset. They are in ascending order. */
function nearestTo(offset: number, candidates: [Span, Context][]): number {
	const startOf = (index: number): number => candidates[index]?.[0].start ?? Infinity;
	let [low, high] = [0, candidates.length - 1];
	while (low < high) {
		const middle = (low + high) >> 1;
		if (offset - startOf(middle) <= startOf(middle + 1) - offset) high = middle;
		else low = middle + 1;
	}
	return low;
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
	// Perfect matches choose first, so that an anchor whose text is gone cannot take another's.
	const keyOf = ({ before, after }: Context): string => `${before}\0${after}`;
	const alike = groupBy(free, ([, context]) => keyOf(context));
	const found = anchors.map((anchor) => {
		const same = alike.get(keyOf(anchor)) ?? [];
		// Without look-alikes to tell apart, any will do, and the last is the cheapest to take.
		const nearest = anchor.bar < 0 ? -1 : nearestTo(anchor.offset, same);
		const [candidate] = same.splice(nearest, 1)[0] ?? [];
		if (candidate) free.delete(candidate);
		return candidate;
	});
	return anchors.map((anchor, index) => {
		if (found[index] || anchor.bar >= PERFECT) return found[index];
		let best: { candidate?: T; score: number } = { score: anchor.bar };
		for (const [candidate, context] of free) {
			const score = likeness(anchor, context);
			if (score > best.score) best = { candidate, score };
		}
		if (best.candidate) free.delete(best.candidate);
		return best.candidate;
	});
}
