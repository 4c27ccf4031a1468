import { PLACE_REASONS } from "../notes/hidden-places";
import type { HiddenPlace } from "../notes/link";

/** Why a link is left alone. The ids appear in the CLI's JSON. */
export type SkipReason = HiddenPlace | keyof typeof RULE_REASONS;

export interface Skip {
	reason: SkipReason;
	/** Which rule it was, or what makes the URL private. */
	detail?: string;
}

const RULE_REASONS = {
	"already-archived": "already archived",
	"dead-page": "the page seemed gone when last checked, so its archive link is kept",
	"replaced-page": "the page has been replaced by something else, so its archive link is kept",
	"awaits-rescue":
		"the page has been replaced by something else; rescue the link to get the kept version, or accept today's version",
	"newer-note": "the note was written after the page was replaced",
	"archive-link": "pointing to an archive",
	private: "private",
	invalid: "not a valid web address",
	"too-long": "longer than the archives accept",
	"ignored-domain": "on an ignored domain",
	"ignored-pattern": "matches an ignore pattern",
	"not-included": "matches no include pattern",
	"bare-url": "bare URLs are turned off",
	image: "images are turned off",
	"opted-out": "the note has everlink: false",
	"path-filter": "the note's path matches no path pattern",
	"word-filter": "the note holds none of the word patterns",
};

const REASONS: Record<SkipReason, string> = { ...PLACE_REASONS, ...RULE_REASONS };

export function describeSkip({ reason, detail }: Skip): string {
	return detail === undefined ? REASONS[reason] : `${REASONS[reason]}: ${detail}`;
}
