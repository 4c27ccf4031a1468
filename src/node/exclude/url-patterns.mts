import { existsSync } from "node:fs";
import { UsageError } from "../usage-error.mts";
import { isNoteName } from "../../notes/dialect";
import { escapeRegex, regexProblem } from "../../profiles/patterns";

/** `^https://`, `example\.com`, `example.*`, `(a|b)`, `docs$` */
const REGEX_SYNTAX = /^\^|^\(\?|\\[./dw]|\.[*+]|\||\$$/;
/** `https://…`, `mailto:`, `localhost:3000`, `127.0.0.1`, `*.example.com`, `example.com/docs` */
const ADDRESS = /:\/\/|^\w{2,}:|^(\d+\.){3}\d+|^(\*?\.)?([\p{L}\d-]+\.)+\p{L}{2,}([/:*]|$)/u;

/** No regex starts with a star or has two in a row. */
const isRegex = (value: string): boolean => REGEX_SYNTAX.test(value) && !/^\*|\*\*/.test(value);

/** Other link checkers take patterns for URLs in `--exclude`, and their users will give us those. */
export function looksLikeUrl(value: string): boolean {
	if (isRegex(value) || value.includes("://")) return true;
	return ADDRESS.test(value) && !isNoteName(value);
}

/** `./drafts`, `drafts/`, `docs/**`, `*.mdx`, `docs/a.md`, or a folder without notes */
export function looksLikePath(value: string): boolean {
	if (existsSync(value)) return true;
	return /^\.\.?\/|\/$|\*\*/.test(value) || (isNoteName(value) && /[*/]/.test(value));
}

/** The value as one of a profile's `ignorePatterns`. Outside a regex, a star stands for any text. */
export function urlPatternOf(value: string): string {
	if (!isRegex(value)) {
		const parts = value
			.replace(/^\*\./, "")
			.replace(/\/\*+$/, "")
			.split(/\*+/);
		return parts.length > 1 ? parts.map(escapeRegex).join(".*") : parts.join("");
	}
	// Patterns ignore case anyway, and JavaScript has no such flag inside a regex.
	const pattern = value.replace("(?i)", "");
	const problem = regexProblem(pattern);
	if (problem !== undefined) throw new UsageError(`--exclude ${value}: ${problem}.`);
	return pattern;
}
