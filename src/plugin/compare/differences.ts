import { diffArrays } from "diff";

export type Mark = "same" | "removed" | "added";

export interface Piece {
	mark: Mark;
	text: string;
}

/** Paragraphs in a row that are all unchanged, or all changed. */
export interface Stretch {
	isSame: boolean;
	paragraphs: Piece[][];
}

/** Aligning two lists takes time in the square of their edits. Past this many, nothing is aligned. */
const MOST_EDITS = 1000;
const MOST_WORD_EDITS = 200;
/** How many pairs of paragraphs are compared word by word. The rest are marked whole. */
const MOST_PAIRS = 600;
/** How many added paragraphs are tried as the new wording of a removed one. */
const CANDIDATES = 4;
/** Paragraphs that share less than this are easier to read whole than word by word. */
const SIMILAR_SHARE = 0.5;
/** A word with the space after it. In scripts that have no spaces, each character is a word. */
const WORD = /(?:(?![\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}])[\p{L}\p{M}\p{N}])+ ?|\S ?/gu;

const paragraphsOf = (text: string): string[] =>
	text
		.split("\n")
		.map((line) => line.replace(/\s+/g, " ").trim())
		.filter(Boolean);

const whole = (mark: Mark, texts: string[]): Piece[][] => texts.map((text) => [{ mark, text }]);

function markOf({ added, removed }: { added: boolean; removed: boolean }): Mark {
	if (added) return "added";
	return removed ? "removed" : "same";
}

/** `undefined` when the two paragraphs have too little in common. */
function compareWords(then: string, now: string): Piece[] | undefined {
	const wordsOf = (text: string): string[] => text.match(WORD) ?? [];
	const changes = diffArrays(wordsOf(then), wordsOf(now), { maxEditLength: MOST_WORD_EDITS });
	const pieces = changes?.map((change) => ({ mark: markOf(change), text: change.value.join("") }));
	const shared = pieces?.reduce(
		(sum, { mark, text }) => sum + (mark === "same" ? text.length : 0),
		0,
	);
	return (shared ?? 0) >= SIMILAR_SHARE * Math.min(then.length, now.length) ? pieces : undefined;
}

/** Pairs each removed paragraph with its new wording, where it has one. */
function compareChanged(removed: string[], added: string[], budget: { pairs: number }): Piece[][] {
	let next = 0;
	const paired = removed.flatMap((then) => {
		for (const [skipped, now] of added.slice(next, next + CANDIDATES).entries()) {
			const pieces = budget.pairs-- > 0 ? compareWords(then, now) : undefined;
			if (!pieces) continue;
			const before = whole("added", added.slice(next, next + skipped));
			next += skipped + 1;
			return [...before, pieces];
		}
		return whole("removed", [then]);
	});
	return [...paired, ...whole("added", added.slice(next))];
}

/** Compares two texts by paragraphs, and then the changed paragraphs by words. */
export function differencesOf(then: string, now: string): Stretch[] {
	const [before, after] = [paragraphsOf(then), paragraphsOf(now)];
	const changes = diffArrays(before, after, { maxEditLength: MOST_EDITS }) ?? [
		{ value: before, added: false, removed: true },
		{ value: after, added: true, removed: false },
	];
	const stretches: Stretch[] = [];
	const budget = { pairs: MOST_PAIRS };
	let changed: Record<"removed" | "added", string[]> = { removed: [], added: [] };
	const endChanged = (): void => {
		const paragraphs = compareChanged(changed.removed, changed.added, budget);
		if (paragraphs.length > 0) stretches.push({ isSame: false, paragraphs });
		changed = { removed: [], added: [] };
	};
	for (const change of changes) {
		const mark = markOf(change);
		if (mark === "same") {
			endChanged();
			stretches.push({ isSame: true, paragraphs: whole(mark, change.value) });
		} else changed[mark] = changed[mark].concat(change.value);
	}
	endChanged();
	return stretches;
}
