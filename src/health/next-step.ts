import type { Overview } from "./overview";

export type NextStep = "fix" | "protect" | "check";

/** Some pages can never be archived, so a small share of unprotected links does not hold up a check. */
const SMALL_SHARE = 0.1;

/** How many unprotected links archiving can still help, because their pages are not known to be broken. */
export function countProtectable({ counts, broken }: Overview): number {
	return counts.unprotected - (broken.total - broken.protected);
}

/** The one thing that would help the vault most. */
export function nextStepFor(overview: Overview): NextStep {
	const { links, health, broken } = overview;
	const protectable = countProtectable(overview);
	if (broken.fixable > 0) return "fix";
	if (protectable > SMALL_SHARE * links.length) return "protect";
	return protectable > 0 && health.unchecked === 0 ? "protect" : "check";
}
