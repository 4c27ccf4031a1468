import { appendFileSync, statSync } from "node:fs";
import { printable } from "../../../common/printable";
import { MEGABYTE } from "../../../common/sizes";
import { count } from "../../../common/wording";
import { inertInlineCode } from "../../../copies/markdown/inert-code";
import { markdownDestination } from "../../../notes/escaping";
import { parseWebUrl } from "../../../pages/web-url";
import type { Line } from "../line.mts";
import { type Level, placeOf, type Result } from "../result.mts";

/** GitHub drops a step's whole summary when it is any larger. */
const MOST_BYTES = MEGABYTE;
const TABLE_HEAD = "| Where | Result | Link | Details |\n| --- | --- | --- | --- |\n";
/** The rows that are listed first, and are the last to be left out. */
const ORDER: Level[] = ["error", "warning", "success", "info"];

export interface JobSummary {
	title: string;
	/** Plain text is written as Markdown, and a styled span as code. */
	sentences: Line[];
	/** Each `note` is relative to the repository. */
	results: Result[];
}

/** Outside code, GitHub also gives a meaning to `@name`, `#12`, `:smile:` and `$x$`. */
function code(text = ""): string {
	return text.trim() === "" ? "" : inertInlineCode(printable(text), true);
}

function paragraphOf(line: Line): string {
	if (typeof line === "string") return line;
	return line.map((span) => (typeof span === "string" ? span : code(span.text))).join("");
}

function rowOf({ level, note, line, status, url = "", target, reason, remark }: Result): string {
	const cells = [
		code(placeOf(note, line)),
		level === "error" ? `**${status}**` : status,
		parseWebUrl(url) ? `[${code(url)}](${markdownDestination(url)})` : code(url),
		[code(target), code(reason), remark].filter(Boolean).join(" "),
	];
	return `| ${cells.join(" | ")} |\n`;
}

function leftOutSentence(rows: number): string {
	return `\n${count(rows, "more row was", "more rows were")} left out, since GitHub limits a summary to 1 MiB. The step's log has every row.\n`;
}

function markdownOf({ title, sentences, results }: JobSummary, mostBytes: number): string {
	// The blank line at the start ends whatever an earlier command has written.
	const head = `\n${[`## ${title}`, ...sentences.map(paragraphOf)].join("\n\n")}\n\n`;
	let room = mostBytes - Buffer.byteLength(head + TABLE_HEAD + leftOutSentence(results.length));
	const rows: string[] = [];
	for (const result of ORDER.flatMap((level) => results.filter((one) => one.level === level))) {
		const row = rowOf(result);
		const bytes = Buffer.byteLength(row);
		if (bytes > room) continue;
		room -= bytes;
		rows.push(row);
	}
	const table = rows.length > 0 ? TABLE_HEAD + rows.join("") : "";
	const leftOut = results.length - rows.length;
	return head + table + (leftOut > 0 ? leftOutSentence(leftOut) : "");
}

/** Adds to the file as many rows as fit beside what it holds. Throws if it cannot be written. */
export function appendJobSummary(file: string, summary: JobSummary): void {
	const room = MOST_BYTES - (statSync(file, { throwIfNoEntry: false })?.size ?? 0);
	const markdown = markdownOf(summary, room);
	if (Buffer.byteLength(markdown) > room) throw new Error("it has reached GitHub's limit of 1 MiB");
	appendFileSync(file, markdown);
}
