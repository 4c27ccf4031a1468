import { JOINER } from "../added-text";
import type { Block, Span } from "./blocks";
import { inertCodeBlock } from "./inert-code";
import { inertTex } from "./inert-math";
import { inertLineStart, inertPropertyText, withoutTemplates } from "./inert-text";
import { type LineOptions, writeLine } from "./write-line";

export interface CopyProperties {
	source: string;
	title: string;
	/** A date and time in ISO 8601. */
	saved: string;
	/** The address that the page was copied from, if that was not the live page. */
	snapshot?: string;
}

/**
 * The last step for every copy, and the only code that writes Markdown for one. Whatever strings it
 * is given, nothing in the file runs, loads anything remote, or is a tag, a task, a field or a link
 * to a note. We write the syntax ourselves because a general Markdown writer escapes only what
 * CommonMark reads, and Obsidian and its plugins read much more.
 */
export function writeInertNote(
	{ source, title, saved, snapshot }: CopyProperties,
	blocks: Block[],
	images: LineOptions["images"],
): string {
	const lines = [
		"---",
		`source: ${quotedExactly(source)}`,
		`title: ${JSON.stringify(inertPropertyText(title))}`,
		`saved: ${/^\d[\dTZ:.+-]+$/.test(saved) && !saved.includes("::") ? saved : quotedExactly(saved)}`,
		...(snapshot === undefined ? [] : [`snapshot: ${quotedExactly(snapshot)}`]),
		"everlink: false",
		"---",
		"",
		writeBlocks(blocks, { images }),
		"",
	];
	return withoutTemplates(lines.join("\n"));
}

/** An address must be read back as it was, so YAML's own escapes hide any syntax in it. */
function quotedExactly(address: string): string {
	return JSON.stringify(address.replace(/[<>`]/g, encodeURIComponent)).replace(
		/[[{](?=[[{%])|:(?=:)|%(?=%)|[\u007f-\u009f\u2028-\u202e\ufeff\ufffe\uffff]/g,
		(character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
	);
}

function writeBlocks(blocks: Block[], options: LineOptions, isInItem = false): string {
	const parts: string[] = [];
	let previous: Block | undefined;
	for (const block of blocks) {
		const text = writeBlock(block, options);
		if (text === "") continue;
		// Only a list that starts at 1 may follow a paragraph without a blank line.
		const isTight =
			isInItem &&
			previous?.kind === "paragraph" &&
			block.kind === "list" &&
			(block.start ?? 1) === 1;
		if (previous) parts.push(isTight ? "\n" : "\n\n");
		parts.push(text);
		previous = block;
	}
	return parts.join("");
}

function writeBlock(block: Block, options: LineOptions): string {
	switch (block.kind) {
		case "paragraph":
			return writeParagraph(block.spans, options);
		case "heading": {
			const spans = block.spans.map((span) => ({ ...span, isStrong: false }));
			const text = writeLine(spans, options);
			return text && `${"#".repeat(block.level)} ${text}`;
		}
		case "code":
			return inertCodeBlock(block.text, block.language);
		case "math": {
			const tex = inertTex(block.text);
			if (tex === undefined) return inertCodeBlock(block.text, "latex");
			// The empty group keeps the line from starting like a list, a quote or a definition.
			return `$$\n${/^(?:[a-z\\{(]|\d+[^\d.)])/i.test(tex) ? "" : "{}"}${tex}\n$$`;
		}
		case "rule":
			return "***";
		case "quote": {
			// A linked image starts with `[!`, as a callout does.
			const text = writeBlocks(block.blocks, options).replace(/^\[!/, `[${JOINER}!`);
			return text && text.replace(/^(.?)/gmu, (first) => (first ? `> ${first}` : ">"));
		}
		case "list":
			return writeList(block.items, block.start, options);
		case "table":
			return writeTable(block.rows, { ...options, isInTable: true });
	}
}

/** One break ends a line, and two in a row end the paragraph. */
function writeParagraph(spans: Span[], options: LineOptions): string {
	const lines: Span[][] = [[]];
	for (const span of spans) {
		if (span.kind === "break") lines.push([]);
		else lines.at(-1)?.push(span);
	}
	return lines
		.map((line) => inertLineStart(writeLine(line, options)))
		.join("\n")
		.trim()
		.replace(/\n+/g, (breaks) => (breaks.length > 1 ? "\n\n" : "  \n"));
}

function writeList(items: Block[][], start: number | undefined, options: LineOptions): string {
	const texts = items.map((item) => writeBlocks(item, options, true)).filter(Boolean);
	return texts
		.map((text, index) => {
			const marker = start === undefined ? "- " : `${String(start + index)}. `;
			return marker + text.replace(/\n(?!\n)/g, `\n${" ".repeat(marker.length)}`);
		})
		.join(texts.some((text) => text.includes("\n\n")) ? "\n\n" : "\n");
}

function writeTable(rows: Span[][][], options: LineOptions): string {
	const [header = [], ...body] = rows.map((row) => row.map((cell) => writeLine(cell, options)));
	return [header, header.map(() => "---"), ...body]
		.map((cells) => `| ${cells.join(" | ")} |`)
		.join("\n");
}
