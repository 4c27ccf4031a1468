import { count, figure, isoDay } from "../common/wording";
import type { Drift, DriftState, LinkHealth, Overview, Repair, ProtectionState } from "./overview";

export const PROTECTION_NAMES: Record<ProtectionState, string> = {
	protected: "Protected",
	unprotected: "Unprotected",
};

export const HEALTH_NAMES: Record<LinkHealth, string> = {
	working: "Working",
	broken: "Broken",
	unknown: "Could not tell",
	unchecked: "Not checked yet",
};

export const REPAIR_NAMES: Record<Repair, string> = {
	fixable: "Snapshot found, not linked yet",
	protected: "Already protected, nothing to fix",
	lost: "No snapshot found",
	unsearched: "Not looked up yet",
};

export const DRIFT_NAMES: Record<DriftState, string> = {
	changed: "Changed",
	replaced: "Replaced",
};

export function describeKept({ kept = 0, acceptedAt }: Drift): string {
	const version = acceptedAt === undefined ? "kept" : "accepted";
	return `${Math.round(100 * kept)}% of the ${version} text is left`;
}

/** The entries of a table of names, with their keys' type kept. */
export function namesOf<Key extends string>(names: Record<Key, string>): [Key, string][] {
	return Object.entries(names) as [Key, string][];
}

/** `3 working, 1 broken`. Whatever counts zero is left out. */
export function listCounts(counts: Record<string, number>): string {
	return Object.entries(counts)
		.flatMap(([name, amount]) => (amount > 0 ? `${figure(amount)} ${name}` : []))
		.join(", ");
}

/** `3 working, 1 broken (last checked 2026-01-02)`, or `not checked yet`. */
export function describeHealth({ health, checkedAt }: Overview): string {
	if (checkedAt === undefined) return "not checked yet";
	const named = namesOf(HEALTH_NAMES).map(([key, name]): [string, number] => [
		name.toLowerCase(),
		health[key],
	]);
	return `${listCounts(Object.fromEntries(named))} (last checked ${isoDay(checkedAt)})`;
}

export function describeCopied({ copied }: Overview): string {
	return `${count(copied, "link has", "links have")} a copy in the vault`;
}

/** `4 broken, 3 have a snapshot`. It claims nothing about links that the archives have not answered for. */
export function describeBroken(broken: Overview["broken"]): string {
	const { total, fixable, unsearched, onlyCopied = 0 } = broken;
	const found = broken.protected + fixable - onlyCopied;
	const counts = listCounts({
		broken: total,
		[found === 1 ? "has a snapshot" : "have a snapshot"]: found,
		[onlyCopied === 1 ? "has a copy" : "have a copy"]: onlyCopied,
		"not looked up yet": unsearched,
	});
	return found + onlyCopied + unsearched === 0 ? `${counts}, no snapshot found` : counts;
}
