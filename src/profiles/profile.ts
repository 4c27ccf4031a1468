import * as v from "valibot";
import { messageOf } from "../common/error-message";
import { CHAIN_MEMBERS, parsePolicy } from "./chains";
import { dateFormatProblem } from "./label";
import { patternProblem, regexProblem } from "./patterns";

export const SNAPSHOT_CHOICES = ["recent", "new", "note-date", "existing"] as const;
export type SnapshotChoice = (typeof SNAPSHOT_CHOICES)[number];

type Schema<T> = v.GenericSchema<unknown, T>;

function checked<T>(schema: Schema<T>, problemOf: (value: T) => string | undefined): Schema<T> {
	return v.pipe(
		schema,
		v.rawCheck(({ dataset, addIssue }) => {
			const message = dataset.typed ? problemOf(dataset.value) : undefined;
			if (message !== undefined) addIssue({ message });
		}),
	);
}

function wholeNumber(least: number, most: number): Schema<number> {
	const message = `Use a whole number from ${least} to ${most}.`;
	return checked(v.number(message), (value) =>
		Number.isInteger(value) && value >= least && value <= most ? undefined : message,
	);
}

function oneOf<const T extends string>(options: readonly T[]): Schema<T> {
	return v.picklist(options, ({ received }) => `${received} is not one of ${options.join(", ")}.`);
}

function policyProblem(line: string): string | undefined {
	try {
		parsePolicy(line);
		return undefined;
	} catch (error) {
		return messageOf(error);
	}
}

/** Obsidian does not show hidden folders, and the folder's name has to be valid on every system. */
function folderProblem(path: string): string | undefined {
	const names = path.replace(/\/$/, "").split("/");
	if (/^([/\\~]|[a-z]:)/i.test(path) || names.includes(".."))
		return "Name a folder inside the vault, such as Sources/Copies.";
	if (names.some((name) => name.startsWith(".") || name === "node_modules"))
		return "That folder is hidden, so its copies would not be found again. Choose another.";
	if (/[\\:*?"<>|#^[\]\p{Cc}]/u.test(path))
		return 'Separate folders with /, and use none of \\ : * ? " < > | # ^ [ ].';
	return names.some((name) => /^$|^\s|[\s.]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name))
		? "Each folder needs a name that Windows allows, with no space or dot at either end."
		: undefined;
}

const flag = v.boolean("Use true or false.");
const text = v.string("Use text in double quotes.");
const line = checked(text, (value) => {
	if (value.trim() === "") return "This cannot be empty.";
	return /[\r\n]/.test(value) ? "Keep this to one line." : undefined;
});
const listOf = <T>(item: Schema<T>): Schema<T[]> => v.array(item, "Use a list in square brackets.");
const patterns = listOf(checked(line, patternProblem));

const substitution = checked(
	v.strictObject({ find: text, replace: v.optional(text, ""), regex: v.optional(flag, false) }),
	({ find, regex }) => (regex ? regexProblem(find) : undefined),
);

/** Every key of a profile with its default. docs/settings.md describes them. */
export const ProfileSchema = v.strictObject({
	labelTemplate: v.optional(line, "(Archived on {date})"),
	dateFormat: v.optional(checked(line, dateFormatProblem), "yyyy-MM-dd"),
	mode: v.optional(oneOf(["append", "replace", "record"]), "append"),
	bareUrls: v.optional(flag, true),
	images: v.optional(flag, true),
	editHeadings: v.optional(flag, false),
	properties: v.optional(listOf(line), []),

	ignoredDomains: v.optional(listOf(line), []),
	ignorePatterns: v.optional(patterns, []),
	includePatterns: v.optional(patterns, []),
	pathPatterns: v.optional(patterns, []),
	wordPatterns: v.optional(patterns, []),
	excludedPaths: v.optional(listOf(line), []),
	skipExcludedFiles: v.optional(flag, true),
	allowPrivatePatterns: v.optional(patterns, []),
	substitutions: v.optional(listOf(substitution), []),

	chain: v.optional(
		checked(listOf(oneOf(CHAIN_MEMBERS)), (chain) =>
			chain.length === 0 ? "Name at least one provider." : undefined,
		),
		["wayback"],
	),
	policies: v.optional(listOf(checked(line, policyProblem)), []),
	archiveItCollection: v.optional(
		checked(text, (value) => (/^\d*$/.test(value) ? undefined : "Use the collection's number.")),
		"",
	),
	permaFolder: v.optional(
		checked(text, (value) => (/^\d{0,15}$/.test(value) ? undefined : "Use the folder's number.")),
		"",
	),

	snapshot: v.optional(oneOf(SNAPSHOT_CHOICES), "recent"),
	refreshDays: v.optional(v.nullable(wholeNumber(0, 36500)), null),
	reuseDays: v.optional(wholeNumber(0, 36500), 30),
	fallBack: v.optional(flag, true),
	pauseSeconds: v.optional(wholeNumber(0, 600), 0),
	captureWaitMinutes: v.optional(wholeNumber(1, 60), 10),
	attempts: v.optional(wholeNumber(1, 10), 5),
	autoClearFailed: v.optional(flag, false),

	captureScreenshot: v.optional(flag, false),
	captureErrorPages: v.optional(flag, false),
	javascriptSeconds: v.optional(v.nullable(wholeNumber(0, 30)), null),
	forceGet: v.optional(flag, false),
	captureOutlinks: v.optional(flag, false),

	archiveTodaySubmitSeconds: v.optional(wholeNumber(1, 10), 5),
	archiveTodayPollSeconds: v.optional(wholeNumber(15, 300), 60),
	archiveTodayPollBatch: v.optional(wholeNumber(1, 10), 3),
	archiveTodayWaitMinutes: v.optional(wholeNumber(1, 20), 10),
	archiveTodayMostPending: v.optional(wholeNumber(1, 100), 30),
	manualBatch: v.optional(wholeNumber(1, 5), 5),

	copies: v.optional(oneOf(["never", "fallback", "always"]), "never"),
	copiesFolder: v.optional(checked(line, folderProblem), "Everlink copies"),
});

export type Profile = v.InferOutput<typeof ProfileSchema>;

/** The mode for a command that exists to insert an archive link, which a recording profile does not stop. */
export function insertingMode({ mode }: Profile): "append" | "replace" {
	return mode === "record" ? "append" : mode;
}

export function defaultProfile(): Profile {
	return v.parse(ProfileSchema, {});
}
