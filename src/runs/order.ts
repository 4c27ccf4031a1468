import { DAY } from "../network/time";
import { profileNamed, type Settings } from "../profiles/settings";
import type { Wish } from "../providers/wish";
import type { Order } from "../stores/unfinished-runs";

/** What one archiving command differs in from the others. */
export type RunOptions = Pick<Order, "title"> &
	Partial<Omit<Order, "id" | "startedAt" | "profile" | "paused">>;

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
	return {
		...options,
		id: newId(now),
		startedAt: now,
		profile,
		profileName,
		force,
		snapshot,
		urgent,
		handPicked,
	};
}

/** What about one link bears on the snapshot that it gets. */
export interface Circumstances {
	/** Its archive link is due, so reusing a snapshot that is itself due would refresh nothing. */
	isRefresh?: boolean;
	/** When its note was written. */
	date?: number;
	diedAt?: number;
}

export function wishOf(order: Order, { isRefresh, date, diedAt }: Circumstances = {}): Wish {
	const { snapshot, profile, startedAt: since, fallBack = profile.fallBack } = order;
	const wish = { mayCapture: snapshot !== "existing", mayFallBack: fallBack, since };
	if (diedAt !== undefined) {
		const search =
			(date ?? Infinity) < diedAt ? { near: date } : { near: diedAt, side: "before" as const };
		return { search, notAfter: diedAt, mayCapture: false, mayFallBack: false, since: Infinity };
	}
	if (snapshot === "existing" || snapshot === "note-date")
		return { ...wish, search: { near: date } };
	const days = Math.min(
		profile.reuseDays,
		isRefresh ? (profile.refreshDays ?? Infinity) : Infinity,
	);
	if (snapshot === "new" || days === 0) return wish;
	return { ...wish, search: {}, notBefore: since - days * DAY };
}
