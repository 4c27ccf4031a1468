import type { Span } from "../link";
import { jsonObjectEnd } from "./json-properties";

/** The span is what lies between the two fence lines, or the whole of a JSON object without any. */
interface FrontMatter extends Span {
	format: "yaml" | "toml" | "json";
	/** Where the last line ends, before its line break. */
	bodyStart: number;
}

/** Eleventy names the format after the dashes, Pandoc may close with dots, and Hexo uses `;;;`. */
const FENCES = [
	{ format: "yaml", opening: "---(?:ya?ml)?", closing: "---|\\.\\.\\." },
	{ format: "toml", opening: "\\+\\+\\+", closing: "\\+\\+\\+" },
	{ format: "toml", opening: "--- ?toml", closing: "---" },
	{ format: "json", opening: "--- ?js(?:on)?", closing: "---" },
	{ format: "json", opening: ";;;", closing: ";;;" },
].map(({ format, opening, closing }) => ({
	format: format as FrontMatter["format"],
	opening: new RegExp(`^${opening}[ \\t]*(?:\\r\\n?|\\n)`),
	closing: new RegExp(`[\\r\\n](?:${closing})[ \\t]*(?![^\\r\\n])`, "g"),
}));

/** A first fence line that is never closed is not front matter. */
export function findFrontMatter(text: string): FrontMatter | undefined {
	// Hugo allows blank lines above its own two formats. Above `---` they make it a rule.
	const margin = /^\s*(?=\+\+\+|\{)/.exec(text)?.[0].length ?? 0;
	const rest = text.slice(margin);
	if (/^\{\s*"[^"\r\n]*"\s*:/.test(rest)) {
		const end = jsonObjectEnd(text, margin);
		return end === undefined ? undefined : { format: "json", start: margin, end, bodyStart: end };
	}
	for (const { format, opening, closing } of FENCES) {
		const firstLine = opening.exec(rest);
		if (!firstLine) continue;
		const start = margin + firstLine[0].length;
		closing.lastIndex = start - 1;
		const lastLine = closing.exec(text);
		if (!lastLine) return undefined;
		const end = lastLine.index + 1;
		const isJson = format === "yaml" && /^\s*\{/.test(text.slice(start, end));
		return { format: isJson ? "json" : format, start, end, bodyStart: closing.lastIndex };
	}
	return undefined;
}
