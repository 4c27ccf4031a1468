import { messageOf } from "../common/error-message";
import { userRegex } from "./regex/user-regex";

export type Matcher = (text: string) => boolean;

function tryRegex(source: string, flags: "" | "i"): RegExp | undefined {
	try {
		return userRegex(source, flags);
	} catch {
		return undefined;
	}
}

export function escapeRegex(text: string): string {
	return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** A pattern matches as plain text or as a regex, so a pasted `…/a?b=c+d` matches itself. */
export function matcherFor(pattern: string, { matchCase = false } = {}): Matcher {
	const flags = matchCase ? "" : "i";
	// macOS spells `é` in file names as two characters.
	const source = pattern.normalize();
	const forms = [new RegExp(escapeRegex(source), flags), tryRegex(source, flags)];
	return (text) => {
		const normal = text.normalize();
		return forms.some((form) => form?.test(normal));
	};
}

/** Returns a function that gives the first pattern to match any of the texts. */
export function firstMatchOf(
	patterns: string[],
	options?: { matchCase: boolean },
): (...texts: string[]) => string | undefined {
	const matchers = patterns.map((pattern) => ({ pattern, test: matcherFor(pattern, options) }));
	return (...texts) => matchers.find(({ test }) => texts.some(test))?.pattern;
}

export function regexProblem(source: string): string | undefined {
	try {
		new RegExp(source);
		return undefined;
	} catch (error) {
		return messageOf(error);
	}
}

/** Plain text is always a valid pattern, unless it is plainly meant as a regex. */
export function patternProblem(pattern: string): string | undefined {
	return /^\^|\\[.dwsb/]|\.\*/.test(pattern) ? regexProblem(pattern) : undefined;
}
