import { isRecord } from "../../common/json";
import { SNAPSHOT_CHOICES } from "../../profiles/profile";

/** A test of a value, and the words that end "… has to be". */
type Rule = [isValid: (value: unknown) => boolean, expected: string];

const isText = (value: unknown): boolean => typeof value === "string";
const isTextList = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

const oneOf = (choices: readonly unknown[]): Rule => [
	(value) => choices.includes(value),
	`one of ${choices.join(", ")}`,
];
const atLeast = (least: number): Rule => [
	(value) => Number(value) >= least,
	`a number from ${least} up`,
];
/** A program may turn an option off with any falsy value, as in `verbose && "new"`. */
const orOff = ([isValid, expected]: Rule): Rule => [(value) => !value || isValid(value), expected];

/** For an option that cannot do harm, whatever its value. */
const ANY: Rule = [() => true, ""];
const FLAG = orOff([(value) => value === true, "true or false"]);
const TEXT: Rule = [isText, "a string"];
const OBJECT: Rule = [isRecord, "an object"];
const FUNCTION: Rule = [(value) => typeof value === "function", "a function"];
const DATE: Rule = [(value) => isText(value) || value instanceof Date, "a string or a Date"];

/** The options that calls have always ignored if they were meant for another call. */
export const SHAREABLE_RULES = {
	signal: [
		(value) => isRecord(value) && typeof value.throwIfAborted === "function",
		"an AbortSignal, such as a controller's signal",
	],
	log: FUNCTION,

	timeout: atLeast(1),
	retries: atLeast(0),
	allowPrivate: [isTextList, "a list of patterns"],
	from: DATE,
	to: DATE,
	limit: atLeast(1),
	match: ANY,
	concurrency: atLeast(1),
	cache: ANY,
	cacheAge: atLeast(0),
	cacheStorage: ANY,
	date: DATE,
	target: DATE,
	localTime: ANY,
	flag: ANY,
	// The text "false" is truthy, so it would allow a capture.
	capture: orOff([(value) => !isText(value) || value === "true", "true or false"]),
	unknownDate: ANY,
	loadAttempts: atLeast(1),
	captureAttempts: atLeast(1),
	timeoutAttempts: atLeast(1),
	rateLimitWait: atLeast(0),
	connectionWait: atLeast(0),
	onDownloadError: FUNCTION,
	saveOptions: orOff(OBJECT),

	force: ANY,
	snapshot: orOff(oneOf(SNAPSHOT_CHOICES)),
	providers: [isTextList, 'a list of ids, such as ["wayback"]'],
	profile: [isText, "the name of a profile"],
	keys: orOff(OBJECT),
} satisfies Record<string, Rule>;

export const OPTION_RULES = {
	...SHAREABLE_RULES,
	dryRun: FLAG,
	content: FLAG,
	exclude: [
		(value) =>
			Array.isArray(value) && value.every((glob) => typeof glob === "string" && glob.trim() !== ""),
		'a list of globs, such as ["drafts"]',
	],
	dialect: oneOf(["markdown", "obsidian", "mdx", "pandoc"]),
	fileName: TEXT,
	settings: OBJECT,
} satisfies Record<string, Rule>;

export type OptionName = keyof typeof OPTION_RULES;
