import { UTCDateMini } from "@date-fns/utc/date/mini";
import { format } from "date-fns/format";
import { escapeRegex } from "./patterns";

export interface LabelStyle {
	labelTemplate: string;
	dateFormat: string;
}

const MOMENT_TOKENS: Record<string, string> = {
	YYYY: "yyyy",
	YY: "yy",
	Y: "y",
	DD: "dd",
	Do: "do",
	D: "d",
	dddd: "EEEE",
	ddd: "EEE",
	A: "a",
	Z: "xxx",
	T: "'T'",
};

/** Obsidian users write Moment's `YYYY-MM-DD`, which means something else to date-fns. */
function toDateFns(pattern: string): string {
	if (!/[YD]/.test(pattern.replace(/'[^']*'/g, ""))) return pattern;
	return pattern.replace(
		/'[^']*'|\[([^[\]]*)\]|YYYY|YY|Y|DD|Do|D|dddd|ddd|A|Z|T/g,
		(token, literal?: string) =>
			literal ? `'${literal.replaceAll("'", "''")}'` : (MOMENT_TOKENS[token] ?? token),
	);
}

function formatDate(time: number, pattern: string): string {
	return withoutControls(format(new UTCDateMini(time), toDateFns(pattern)));
}

export function dateFormatProblem(pattern: string): string | undefined {
	try {
		formatDate(0, pattern);
		return undefined;
	} catch {
		return "This is not a date format. Try yyyy-MM-dd, and put plain words in 'single quotes'.";
	}
}

/** A label is one line of visible text. A NUL would even make its note count as a binary file. */
function withoutControls(text: string): string {
	return text.replace(/[\t-\r\u0085\u2028\u2029]+/g, " ").replace(/[\p{Cc}\p{Cs}]/gu, "");
}

export function renderLabel(style: LabelStyle, time: number, providerName: string): string {
	const label = style.labelTemplate.replace(/\{(date|provider)\}/g, (_, name) =>
		name === "date" ? formatDate(time, style.dateFormat) : providerName,
	);
	return withoutControls(label);
}

const LONGEST_LABEL = 200;
const USUAL_LABEL = /^\(archived\)$|^\(?archived (on|at|via) [^()]*\d[^()]*\)?$/i;
const PLAIN_WORD =
	/^[([]?((web |internet )?archived?( (copy|version|link|page|here))?|wayback( machine)?|archive\.(org|today|is|ph)|perma\.cc|webcite|(ウェブ)?魚拓|アーカイブ)[)\]]?$/i;

/** Returns a test for labels that a tool wrote: this style's, or the kind that archivers use. */
export function toolLabelTest(style: LabelStyle): (label: string, time?: number) => boolean {
	const parts = withoutControls(style.labelTemplate)
		.trim()
		.split(/(\{date\}|\{provider\})/);
	const shape = (date: string): RegExp => {
		const slots: Record<string, string> = { "{date}": date, "{provider}": "[\\w. -]{1,30}" };
		return new RegExp(`^${parts.map((part) => slots[part] ?? escapeRegex(part)).join("")}$`);
	};
	// A template such as `{date}` has no words of its own, so only the exact date gives it away.
	const hasOwnWords = /[^\s\p{P}]/u.test(parts.join("").replace(/\{(date|provider)\}/g, ""));
	const anyDate = shape("(?=.{0,20}\\d).{1,40}");
	return (label, time) => {
		const text = label.trim();
		if (text.length > LONGEST_LABEL) return false;
		if (USUAL_LABEL.test(text)) return true;
		if (hasOwnWords) return anyDate.test(text);
		if (time === undefined || !parts.includes("{date}")) return false;
		return shape(escapeRegex(formatDate(time, style.dateFormat))).test(text);
	};
}

/** `archived`, `Wayback Machine`: says that it is a copy, but a person may have written it. */
export function isPlainArchiveWord(label: string): boolean {
	return PLAIN_WORD.test(label.trim());
}

const USUAL_DATE_FORMATS = [
	["yyyy-MM-dd", "yyyy/MM/dd", "yyyy.MM.dd", "yyyyMMddHHmmss", "yyyyMMdd", "yyyy年M月d日"],
	["dd.MM.yyyy", "d.M.yyyy", "dd/MM/yyyy", "d/M/yyyy", "MM/dd/yyyy", "M/d/yyyy", "dd-MM-yyyy"],
	["d MMMM yyyy", "d MMM yyyy", "dd MMM yyyy", "MMMM d, yyyy", "MMM d, yyyy", "MMMM do, yyyy"],
].flat();
/** As in "Archiviert am". More words than this are a person's sentence. */
const MOST_TEMPLATE_WORDS = 2;
const PERSONAL_WORD = /^(my|our|i|we|before|after|until|since|see|version|draft|edition)$/i;

/** Whether a label is the snapshot's own day with little else, which is how another template reads. */
export function isDatedLabel(
	label: string,
	{ dateFormat }: LabelStyle,
	time: number,
	providerName: string,
): boolean {
	if (label.length > LONGEST_LABEL || !/\d{4}/.test(label)) return false;
	return [...USUAL_DATE_FORMATS, dateFormat].some((pattern) => {
		const date = formatDate(time, pattern);
		if (!label.includes(date)) return false;
		const rest = label
			.replace(date, " ")
			.replace(providerName, " ")
			.replace(/\d\d:\d\d(:\d\d)?/, " ");
		const words = rest.match(/[\p{L}\p{M}]+/gu) ?? [];
		return (
			!/\d/.test(rest) &&
			words.length <= MOST_TEMPLATE_WORDS &&
			!words.some((word) => PERSONAL_WORD.test(word))
		);
	});
}
