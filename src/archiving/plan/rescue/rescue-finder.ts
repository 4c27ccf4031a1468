import { type Finder, TurnedDown } from "../../../chain/criteria";
import { SECOND } from "../../../common/time";
import type { Call } from "../../../network/call";
import type { Provider, Search, Snapshot } from "../../../providers/provider";
import { wholeListOf } from "../../../providers/search";
import { CaptureReader, ignoreUnreadable } from "./capture-reader";
import { findChangeOfHands, sampleHistory } from "./change-of-hands";
import { haveTextInCommon, isPartlyIn } from "./common-text";
import type { KeptCopy } from "./kept-version";

/** What is known of the page that a link meant. */
export interface Evidence {
	noteDate: number;
	/** Whether the note gives its date itself. A file's date may be years late, as after a move to a new computer. */
	isDateStated: boolean;
	/** The address shows something else now, so a capture from after the copy has to be seen to match it. */
	isReplaced?: boolean;
	loadCopy?: () => Promise<KeptCopy | undefined>;
}

const NEW_OWNER =
	"Its only snapshots are from after the site was parked or gone, and may show a new owner's page.";
const UNLIKE_COPY = "Its snapshot does not show the page that was copied.";

/** Searches for a dead or replaced page's snapshot, and passes over those of whoever had the address afterwards. */
export function rescueFinder({ noteDate, isDateStated, isReplaced, loadCopy }: Evidence): Finder {
	/** What one archive's history has shown holds for the others too. */
	let handedOverAt = Infinity;

	const changeBefore = async (
		provider: Provider,
		page: string,
		found: Snapshot,
		search: Search,
		call: Call,
	): Promise<number | undefined> => {
		const reader = new CaptureReader(provider, page, call);
		const first = await reader.first();
		if (first?.time === found.time) return undefined;
		let last = first?.state === "page" ? await reader.start(found) : undefined;
		if (first && last && haveTextInCommon(first.text, last.text)) return undefined;
		const query = { ...wholeListOf(page, search), to: found.time };
		const listing = await provider.list?.(query, call).catch(ignoreUnreadable);
		const earlier = (listing?.snapshots ?? [])
			.filter(({ time }) => time < found.time)
			.sort((a, b) => a.time - b.time);
		if (earlier.length === 0) return undefined;
		last ??= await reader.start(found);
		const history = await sampleHistory(earlier, last.text, (capture) => reader.start(capture));
		return findChangeOfHands(history, { ...last, time: found.time }, noteDate);
	};

	return async (provider, page, search, call) => {
		let firstTime: number | undefined;
		const onFirst = (time: number): void => void (firstTime = time);
		const found = await provider.find?.(page, { ...search, onFirst }, call);
		if (!found) return undefined;
		const copy = await loadCopy?.();
		if (copy && found.time > copy.time) {
			const reader = new CaptureReader(provider, page, call);
			const showsCopy = async (capture: Snapshot): Promise<boolean | undefined> => {
				const { text } = await reader.whole(capture);
				return text === "" ? undefined : isPartlyIn(copy.text, text);
			};
			const isShown = await showsCopy(found);
			if (isShown) return found;
			if (isShown === false || isReplaced) {
				const nearest = await provider.find?.(
					page,
					{ ...search, near: copy.time, side: undefined },
					call,
				);
				const isKept =
					nearest &&
					nearest.time < found.time &&
					(nearest.time <= copy.time || (await showsCopy(nearest)));
				if (!isKept) throw new TurnedDown(UNLIKE_COPY);
				return nearest;
			}
		}
		// A capture from before a note's own date shows the site as its author found it.
		const isBeyondDoubt = found.time === firstTime || (isDateStated && found.time <= noteDate);
		if (!isBeyondDoubt && provider.download && found.time < handedOverAt) {
			const began = await changeBefore(provider, page, found, search, call);
			handedOverAt = Math.min(handedOverAt, began ?? Infinity);
		}
		if (found.time < handedOverAt) return found;
		const before = { ...search, near: handedOverAt - SECOND, side: "before" as const };
		const earlier = await provider.find?.(page, before, call);
		if (!earlier) throw new TurnedDown(NEW_OWNER);
		return earlier;
	};
}
