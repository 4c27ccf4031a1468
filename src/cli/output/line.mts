import picocolors from "picocolors";
import { printable } from "../../common/printable";

export type Style = "red" | "yellow" | "green" | "cyan" | "bold" | "dim";

/** A piece of a line. Its style is kept apart from its text, so that the text can be escaped first. */
export type Span = string | { style: Style; text: string };

export type Line = string | Span[];

const COLOURS = picocolors.createColors(true);

export function styled(style: Style, text: string): Span {
	return { style, text };
}

/** `NO_COLOR` goes before `FORCE_COLOR`, and either before what the stream is. */
export function takesColour({ isTTY }: { isTTY?: boolean }): boolean {
	const { NO_COLOR = "", FORCE_COLOR = "", TERM } = process.env;
	if (NO_COLOR !== "") return false;
	if (FORCE_COLOR !== "") return !["0", "false"].includes(FORCE_COLOR);
	return isTTY === true && TERM !== "dumb";
}

/**
 * GitHub Actions obeys a line of either stream that starts with `::name`, or has `##[name]` anywhere.
 * The escapes are those of JSON, so a JSON document keeps its value.
 */
export function withoutWorkflowCommands(text: string): string {
	return text.replace(/^(\s*)::/, "$1\\u003a:").replaceAll("##[", "##\\u005b");
}

/** The line as it is written, without its line end. Nothing in its text can act on a terminal or a CI job. */
export function render(line: Line, hasColour = false): string {
	const spans = typeof line === "string" ? [line] : line;
	const text = hasColour ? spans.map(coloured).join("") : printable(spans.map(textOf).join(""));
	return withoutWorkflowCommands(text);
}

function textOf(span: Span): string {
	return typeof span === "string" ? span : span.text;
}

function coloured(span: Span): string {
	return typeof span === "string" ? printable(span) : COLOURS[span.style](printable(span.text));
}
