import { JOINER, SNAPSHOT_NOTICE } from "./added-text";

/** A link or an image as a copy writes it: its label has escaped brackets only, and its address no parentheses. */
const LINK = /\\.|!?\[((?:\\.|[^\\[\]])*)\]\([^\s()]*\)/g;
const CODE_OR_SYNTAX = /\\([!-/:-@[-`{-~])|(`+)(.+?)\2|&(lt|amp);|\*+|~~/g;
const LINE_START = /^(?:\s|>|[-+*] |\d+[.)] |#{1,6} )+/;
const FENCE = /^[\s>]*(?:(?:[-+*]|\d+[.)]) +)*```[^`]*$/;
const NOTICE_LINE = new RegExp(
	`^> ${SNAPSHOT_NOTICE.before}\\[${SNAPSHOT_NOTICE.label}\\].*$`,
	"m",
);

/** The label stands in for a link, and for an image. Twice, since a link may hold an image. */
function withoutLinks(line: string, keep: (label: string) => string): string {
	const once = (text: string): string =>
		text.replace(LINK, (all, label?: string) => (label === undefined ? all : keep(label)));
	return once(once(line.replace(/!\[/g, " ![")));
}

function plainLine(line: string, keep: (label: string) => string): string {
	if (/^[\s|:$-]*$/.test(line)) return "";
	return withoutLinks(line.replace(LINE_START, ""), keep)
		.replace(
			CODE_OR_SYNTAX,
			(_, escaped?: string, _ticks?: string, code?: string, name?: string) =>
				name ? (name === "lt" ? "<" : "&") : (escaped ?? code ?? ""),
		)
		.replace(/\s+/g, " ")
		.trim();
}

function plainText(note: string, keep: (label: string) => string): string {
	let isCode = false;
	return note
		.replace(/\r\n?/g, "\n")
		.replace(/^\ufeff?---\n[^]*?\n---(?:\n|$)/, "")
		.replace(NOTICE_LINE, "")
		.split("\n")
		.map((line) => {
			if (!FENCE.test(line)) return isCode ? line.trim() : plainLine(line, keep);
			isCode = !isCode;
			return "";
		})
		.filter((line) => line !== "")
		.join("\n\n")
		.replaceAll(JOINER, "");
}

/** What a reader sees of a copy, in paragraphs: no properties, syntax, escapes or word joiners. */
export function textOfNote(note: string): string {
	return plainText(note, (label) => label);
}

/** The share of a copy's text, from 0 to 1, that is the labels of links and images. */
export function linkedShare(note: string): number {
	return 1 - plainText(note, () => "").length / Math.max(textOfNote(note).length, 1);
}
