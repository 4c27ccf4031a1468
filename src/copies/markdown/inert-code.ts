import { JOINER } from "../added-text";
import { printable, withoutPairs, withoutTemplates } from "./inert-text";
import { knownLanguage } from "./languages";

/** Dataview runs any code that starts with `=` or `$=`. */
const QUERY = /^\s*(?=\$?=)/;

/** Inline code that other plugins act on: `INPUT[…]`, `dice: 1d6`, `button-id`. */
const COMMAND = /^(?=[A-Z]+\[|[\w+-]+: ?\S|button-)(?!https?:)/;

/** Writes one line of code between backticks. */
export function inertInlineCode(code: string, isInTable: boolean): string {
	let text = withoutPairs(code)
		.replace(QUERY, `$&${JOINER}`)
		.replace(COMMAND, JOINER)
		// Three backticks could be taken for a fence, so no run is longer than one.
		.replace(/`(?=`)/g, `\`${JOINER}`);
	if (isInTable) text = text.replace(/\\(?=\|)/g, `\\${JOINER}`).replaceAll("|", "\\|");
	return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
}

/** Writes a fenced block, or "" for blank code. */
export function inertCodeBlock(code: string, language = ""): string {
	const lines = withoutTemplates(printable(code).replaceAll("\u00a0", " "))
		.trimEnd()
		.replace(QUERY, `$&${JOINER}`)
		.split("\n")
		// A fence in the code must neither end this block nor look like the start of another.
		.map((line) => line.replace(/^[\s>*+\d.)-]*(?=```|~~~)/, `$&${JOINER}`))
		// Some plugins collect tasks line by line, without looking for fences.
		.map((line) => line.replace(/^[\s>]*(?:[*+-]|\d+[.)]) +(?=\[.\])/u, `$&${JOINER}`))
		.map(withoutFields);
	const first = lines.findIndex((line) => line.trim() !== "");
	if (first < 0) return "";
	return ["```" + (knownLanguage(language) ?? ""), ...lines.slice(first), "```"].join("\n");
}

/**
 * Dataview reads `key::value` in code too, where the key starts the line or follows an opening
 * bracket. Any other `::` is left alone, so that as much code as possible can be pasted and run.
 */
function withoutFields(line: string): string {
	if (!line.includes("::")) return line;
	let isInBrackets = false;
	return line.replace(/[[\]()]|:(?=:)/g, (sign, index: number) => {
		if (sign !== ":") {
			isInBrackets = sign === "[" || sign === "(";
			return sign;
		}
		const startsLine = index > 200 || !/\w.*[=<.,;:"'{(]/.test(line.slice(0, index));
		return isInBrackets || startsLine || line[index + 2] === " " ? `:${JOINER}` : sign;
	});
}
