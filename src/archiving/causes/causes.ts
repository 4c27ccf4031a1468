import { groupBy } from "../../common/group-by";
import { type Failure, type FailureCause, isCopyFailure } from "../../stores/failed-log";

/** What a user can do about a group of failures. Each face has a table of how it is done there. */
export type Remedy =
	"add-keys" | "retry" | "retry-tomorrow" | "rescue" | "ignore-site" | "open-by-hand" | "open-note";

/** The groups that failures are shown in. The ids appear in the CLI's JSON. */
export const GROUPS = {
	keys: { title: "The archive needs working keys", remedy: "add-keys" },
	passing: { title: "The archive or the site had a passing fault", remedy: "retry" },
	limit: { title: "The archive reached a limit, or gave up for today", remedy: "retry-tomorrow" },
	dead: { title: "The page seems to be gone", remedy: "rescue" },
	refused: { title: "The site or the archive refused the capture", remedy: "open-by-hand" },
	captcha: { title: "The archive asks for a CAPTCHA", remedy: "open-by-hand" },
	missing: { title: "The archives that were asked have no snapshot", remedy: "open-by-hand" },
	excluded: { title: "The archive does not show this site", remedy: "ignore-site" },
	copy: { title: "No copy could be saved", remedy: "retry" },
	write: { title: "The note could not be edited", remedy: "open-note" },
} satisfies Record<string, { title: string; remedy: Remedy }>;
export type GroupId = keyof typeof GROUPS;

const BY_CAUSE: Record<FailureCause, GroupId> = {
	transient: "passing",
	later: "passing",
	busy: "passing",
	timeout: "passing",
	unreachable: "passing",
	quota: "limit",
	"another-day": "limit",
	halted: "keys",
	none: "missing",
	unsupported: "missing",
	dead: "dead",
	excluded: "excluded",
	refused: "refused",
	write: "write",
};

/** For entries without a cause. The first match counts. */
const BY_REASON: [RegExp, FailureCause][] = [
	[/\bkeys?\b|asks for a CAPTCHA|blocks your IP|refused (your account|the folder)/i, "halted"],
	[/used up|captures for today|too-many-daily|daily limit/i, "quota"],
	[/(HTTP|status):? (404|410)|may be gone|not.found|does not resolve/i, "dead"],
	[/\bexclude[ds]\b/i, "excluded"],
	[/(HTTP|status):? (401|403)/i, "refused"],
];

/** Entries of earlier releases and of imported logs store no cause, so theirs is read from the reason. */
export function causeOf({ cause, stage, reason, retryCanHelp }: Failure): FailureCause {
	if (cause !== undefined && Object.hasOwn(BY_CAUSE, cause)) return cause;
	if (stage === "write") return "write";
	if (stage === "pending") return "timeout";
	const [, told] = BY_REASON.find(([words]) => words.test(reason)) ?? [];
	if (told) return told;
	if (!retryCanHelp) return "refused";
	return stage === "look-up" && /no snapshot/i.test(reason) ? "none" : "transient";
}

export function groupOf(failure: Failure): GroupId {
	if (isCopyFailure(failure)) return "copy";
	const group = BY_CAUSE[causeOf(failure)];
	// One cause can have two remedies, which only the archive's words tell apart.
	if (group === "limit" && failure.reason.includes("Get free keys")) return "keys";
	return group === "keys" && !/\bkeys?\b/i.test(failure.reason) && /CAPTCHA/.test(failure.reason)
		? "captcha"
		: group;
}

/** An entry stands for all the links to its URL in its note. */
export function countLinks(failures: Failure[]): number {
	return failures.reduce((sum, { links = 1 }) => sum + links, 0);
}

export interface FailureGroup {
	id: GroupId;
	title: string;
	remedy: Remedy;
	links: number;
	failures: Failure[];
}

/** The largest group first. */
export function groupFailures(all: Failure[]): FailureGroup[] {
	return [...groupBy(all, groupOf)]
		.map(([id, failures]) => ({ id, ...GROUPS[id], links: countLinks(failures), failures }))
		.sort((a, b) => b.links - a.links);
}
