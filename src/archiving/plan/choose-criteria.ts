import type { SnapshotCriteria } from "../../chain/criteria";
import { DAY } from "../../common/time";
import type { RunSpec } from "../../profiles/run-spec";

/** The facts about one link that affect which snapshot it gets. */
export interface LinkFacts {
	/** Its archive link is due, so reusing a snapshot that is itself due would refresh nothing. */
	isRefresh?: boolean;
	/** When its note was written. */
	date?: number;
	diedAt?: number;
}

/** Accepts only a snapshot that an archive has already, from before the page died if it has. */
export function lookUpCriteria({ date, diedAt }: LinkFacts): SnapshotCriteria {
	const search =
		diedAt === undefined || (date ?? Infinity) < diedAt
			? { near: date }
			: { near: diedAt, side: "before" as const };
	return { search, notAfter: diedAt, mayCapture: false, mayFallBack: false, since: Infinity };
}

export function criteriaFor(
	spec: RunSpec,
	{ isRefresh, date, diedAt }: LinkFacts = {},
): SnapshotCriteria {
	const { snapshot, profile, startedAt: since, fallBack = profile.fallBack } = spec;
	const criteria = { mayCapture: snapshot !== "existing", mayFallBack: fallBack, since };
	if (diedAt !== undefined) return lookUpCriteria({ date, diedAt });
	if (snapshot === "existing" || snapshot === "note-date")
		return { ...criteria, search: { near: date } };
	const days = Math.min(
		profile.reuseDays,
		isRefresh ? (profile.refreshDays ?? Infinity) : Infinity,
	);
	if (snapshot === "new" || days === 0) return criteria;
	return { ...criteria, search: {}, notBefore: since - days * DAY };
}
