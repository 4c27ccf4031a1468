import { DAY } from "../network/time";
import type { ChainMember } from "../profiles/chains";
import type { SnapshotChoice } from "../profiles/profile";
import { profileNamed, type Settings } from "../profiles/settings";
import type { Wish } from "../providers/wish";
import type { Order } from "../stores/unfinished-runs";

/** What one archiving command differs in from the others. */
export interface RunOptions {
	title: string;
	force?: boolean;
	snapshot?: SnapshotChoice;
	chain?: ChainMember[];
	fallBack?: boolean;
	profileName?: string;
	urgent?: boolean;
	handPicked?: boolean;
}

export function newId(now: number): string {
	return `${now.toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
}

export function makeOrder(settings: Settings, options: RunOptions, now: number): Order {
	const {
		force = false,
		urgent = false,
		handPicked = false,
		profileName = settings.activeProfile,
	} = options;
	// Settings are replaced, never changed in place, so the run keeps this profile as it is now.
	const profile = profileNamed(settings, profileName);
	const snapshot = options.snapshot ?? (force ? "new" : profile.snapshot);
	const id = newId(now);
	return {
		...options,
		id,
		undoId: id,
		startedAt: now,
		profile,
		profileName,
		force,
		snapshot,
		urgent,
		handPicked,
	};
}

/**
 * `isRefresh` is for a page whose archive link is due: reusing a snapshot that is itself due
 * would refresh nothing.
 */
export function wishOf(
	order: Order,
	{ isRefresh, date }: { isRefresh: boolean; date?: number },
): Wish {
	const { snapshot, profile, startedAt: since, fallBack = profile.fallBack } = order;
	const wish = { mayCapture: snapshot !== "existing", mayFallBack: fallBack, since };
	if (snapshot === "existing" || snapshot === "note-date")
		return { ...wish, search: { near: date } };
	const days = Math.min(
		profile.reuseDays,
		isRefresh ? (profile.refreshDays ?? Infinity) : Infinity,
	);
	if (snapshot === "new" || days === 0) return wish;
	return { ...wish, search: {}, notBefore: since - days * DAY };
}
