import { isRecord } from "../common/json";
import { MINUTE, SECOND } from "../common/time";
import { escapeRegex, regexProblem } from "./patterns";
import type { Profile } from "./profile";
import { parseProfile } from "./settings";

type Theirs = Record<string, unknown>;

const SAME_MEANING: Record<string, keyof Profile> = {
	dateFormat: "dateFormat",
	archiveLinkText: "labelTemplate",
	archiveLinkMode: "mode",
	archiveBareUrls: "bareUrls",
	fallbackToLatestSnapshot: "fallBack",
	captureScreenshot: "captureScreenshot",
	captureAll: "captureErrorPages",
	forceGet: "forceGet",
	captureOutlinks: "captureOutlinks",
	autoClearFailedLogs: "autoClearFailed",
};

/** Their key, ours, how many of their units make one of ours, and the most that we allow. */
const NUMBERS: [string, keyof Profile, number, number][] = [
	["archiveTodaySubmitDelayMs", "archiveTodaySubmitSeconds", SECOND, 10],
	["archiveTodayPendingPollIntervalMs", "archiveTodayPollSeconds", SECOND, 300],
	["archiveTodayPendingPollBatchSize", "archiveTodayPollBatch", 1, 10],
	["archiveTodayPendingMaxWaitMs", "archiveTodayWaitMinutes", MINUTE, 20],
	["archiveTodayMaxPendingCount", "archiveTodayMostPending", 1, 100],
	["manualSaveBatchSize", "manualBatch", 1, 5],
];

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const recordsOf = (value: unknown): Theirs[] => listOf(value).filter(isRecord);
const linesOf = (value: unknown): string[] =>
	listOf(value)
		.flatMap((line) => (typeof line === "string" ? line.split(/[\r\n]+/) : []))
		.filter((line) => line.trim() !== "");

/** They read a pattern that is no valid regex as plain text. */
const patternOf = (line: string): string =>
	regexProblem(line) === undefined ? line : escapeRegex(line);

function chainOf(providers: unknown, submits: unknown): string[] {
	return linesOf(providers).map((id) =>
		id === "archiveToday" && submits === true ? "archiveToday:auto" : id,
	);
}

function policiesOf(theirs: Theirs): string[] {
	return recordsOf(theirs.archivePolicies).flatMap((policy) => {
		const submits = policy.archiveTodayExperimentalSubmit ?? theirs.archiveTodayExperimentalSubmit;
		const chain = chainOf(policy.providers, submits);
		const [pattern] = linesOf([policy.pattern]);
		return pattern === undefined || chain.length === 0
			? []
			: `${patternOf(pattern)} => ${chain.join(", ")}`;
	});
}

/** They label it milliseconds but send it as seconds, so a small number already means seconds. */
function javascriptSecondsOf(value: unknown): number | null {
	if (typeof value !== "number" || value <= 0) return null;
	return value <= 30 ? Math.ceil(value) : Math.min(30, Math.ceil(value / SECOND));
}

/** Turns a Wayback Archiver profile into ours, and adds to `remarks` what did not carry over as it was. */
export function convertProfile(name: string, theirs: Theirs, remarks: string[]): Profile {
	const chain = chainOf(theirs.defaultArchiveProviders, theirs.archiveTodayExperimentalSubmit);
	const rules = recordsOf(theirs.substitutionRules).filter(
		({ find }) => typeof find === "string" && find !== "",
	);
	const usable = rules.filter(
		({ find, regex }) => regex !== true || regexProblem(String(find)) === undefined,
	);
	if (usable.length < rules.length)
		remarks.push(`Profile "${name}": a substitution with a broken regex was left out.`);
	const ours: Record<string, unknown> = {
		ignoredDomains: linesOf(theirs.ignoredDomains),
		ignorePatterns: linesOf(theirs.ignorePatterns).map(patternOf),
		includePatterns: linesOf(theirs.urlPatterns).map(patternOf),
		pathPatterns: linesOf(theirs.pathPatterns).map(patternOf),
		wordPatterns: linesOf(theirs.wordPatterns).map(escapeRegex),
		substitutions: usable.map(({ find, replace, regex }) => ({
			find,
			replace: replace ?? "",
			regex: regex === true,
		})),
		chain: chain.length > 0 ? chain : undefined,
		policies: policiesOf(theirs),
		javascriptSeconds: javascriptSecondsOf(theirs.jsBehaviorTimeout),
	};
	for (const [from, to] of Object.entries(SAME_MEANING)) ours[to] = theirs[from];
	for (const [from, to, unit, most] of NUMBERS) {
		const value = theirs[from];
		if (typeof value === "number") ours[to] = Math.min(Math.ceil(value / unit), most);
	}
	const days = Number(theirs.archiveFreshnessDays);
	if (days > 0) ours.refreshDays = ours.reuseDays = Math.ceil(days);
	else {
		remarks.push(
			`Profile "${name}": a freshness of 0 days archived every link again on each run. Here, archive links are never refreshed unless you set an age.`,
		);
	}
	const problems: string[] = [];
	const profile = parseProfile(ours, name, problems);
	remarks.push(...problems.map((problem) => `Set to its default: ${problem}`));
	return profile;
}
