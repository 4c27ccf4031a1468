import { DAY } from "../../../common/time";
import type { Snapshot } from "../../../providers/provider";
import type { Sighting } from "./capture-reader";
import { haveTextInCommon } from "./common-text";

/** A domain that lapses takes about this long to reach a new owner. A page that is back sooner had an outage. */
const SHORTEST_SPELL = 75 * DAY;
const EVEN_SAMPLES = 8;

type Seen = Sighting & { time: number };

/**
 * Reads some of a page's captures, which come oldest first: a few at even steps, and those on the way
 * to where the first text ends and where the last text begins, since a spell would lie there.
 */
export async function sampleHistory(
	captures: Snapshot[],
	lastText: string,
	read: (capture: Snapshot) => Promise<Sighting>,
): Promise<Seen[]> {
	const seen = new Map<number, Seen>();
	const at = async (index: number): Promise<Sighting | undefined> => {
		const capture = captures[index];
		if (capture && !seen.has(index))
			seen.set(index, { ...(await read(capture)), time: capture.time });
		return seen.get(index);
	};
	const bisect = async (isLate: (text: string) => boolean): Promise<void> => {
		for (let [low, high] = [0, captures.length]; high - low > 1;) {
			const middle = Math.floor((low + high) / 2);
			if (isLate((await at(middle))?.text ?? "")) high = middle;
			else low = middle;
		}
	};
	for (let step = 0; step <= EVEN_SAMPLES; step++)
		await at(Math.round((step * (captures.length - 1)) / EVEN_SAMPLES));
	const firstText = [...seen.values()].find(({ state }) => state === "page")?.text ?? "";
	if (firstText !== "") await bisect((text) => !haveTextInCommon(firstText, text));
	await bisect((text) => haveTextInCommon(lastText, text));
	// The index tells of these, so they cost no request.
	for (const [index, { meta }] of captures.entries())
		if (Number(meta?.status) >= 400) await at(index);
	return [...seen.values()].sort((a, b) => a.time - b.time);
}

/**
 * When the first spell began in which the page was parked, gone or redirected elsewhere, and after
 * which it was no longer the page that a note of this date meant. `last` is the capture in question.
 */
export function findChangeOfHands(
	history: Seen[],
	last: Seen,
	noteDate: number,
): number | undefined {
	const before: Seen[] = [];
	const wasSeen = ({ text }: Seen): boolean =>
		before.some((earlier) => haveTextInCommon(earlier.text, text));
	let spell: Seen[] = [];
	for (const seen of [...history, { ...last, state: "page" as const }]) {
		if (seen.state === "unknown") continue;
		// A page that has moved to another site with its text is still the page.
		const hasMoved =
			seen.state === "elsewhere" && (wasSeen(seen) || haveTextInCommon(last.text, seen.text));
		if (seen.state !== "page" && !hasMoved) {
			spell.push(seen);
			continue;
		}
		const began = spell[0]?.time ?? seen.time;
		const isLong =
			seen.time - began >= SHORTEST_SPELL || spell.some(({ state }) => state === "parked");
		if (isLong && (before.length > 0 ? !wasSeen(seen) && !wasSeen(last) : noteDate < began))
			return began;
		before.push(seen);
		spell = [];
	}
	return undefined;
}
