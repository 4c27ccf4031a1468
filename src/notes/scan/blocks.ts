import type { Token } from "markdown-it";
import type { TextEdit } from "../../ports";
import type { Dialect } from "../dialect";
import type { Span } from "../link";
import { applyEdits } from "../text-edits";
import { textStart } from "./block-rules";
import { markLines } from "./lines";
import { markdown } from "./markdown";
import { splitCells } from "./table-cells";

/** A leaf block, from its first character to the end of its last line. */
export interface Block extends Span {
	kind: "paragraph" | "heading" | "cell" | "html" | "code" | "overflow" | "definition" | "rule";
	depth: number;
}

export interface Definition {
	/** Normalized, for look-up. */
	label: string;
	url: string;
	start: number;
}

export interface Outline {
	/**
	 * The note with the same offsets, but with `\n` for every `\r` and with spaces for the `>` that
	 * start a block's later lines, so that a block can be read straight through.
	 */
	source: string;
	blocks: Block[];
	definitions: Definition[];
}

const LEAF_KINDS = new Map<string, Block["kind"]>([
	["paragraph_open", "paragraph"],
	["admonition_title", "paragraph"],
	["heading_open", "heading"],
	["html_block", "html"],
	["fence", "code"],
	["code_block", "code"],
	["too_deep", "overflow"],
	["reference_definition", "definition"],
	["hr", "rule"],
]);

/** Runs markdown-it's block pass over the text from `bodyStart` on. */
export function readOutline(text: string, bodyStart: number, dialect: Dialect): Outline {
	const state = new RecordingState(text, bodyStart, dialect);
	markdown.block.tokenize(state, 0, state.lineMax);
	const { src, quoteMarks, blocks, definitions } = state;
	return { source: applyEdits(src, quoteMarks), blocks, definitions };
}

/**
 * Tokens carry no offsets, but the parser's state does at the moment when it pushes one. So this
 * state records blocks and builds neither tokens nor their content.
 */
class RecordingState extends markdown.block.State {
	readonly blocks: Block[] = [];
	readonly definitions: Definition[] = [];
	readonly quoteMarks: TextEdit[] = [];
	private readonly lineStarts: number[];
	private readonly discardedToken = new this.Token("", "", 0);
	private firstLine = 0;
	private table = { line: 0, columns: 0 };

	constructor(text: string, bodyStart: number, dialect: Dialect) {
		super("", markdown, { dialect }, []);
		this.src = text.replaceAll("\r", "\n");
		markLines(this, text, bodyStart);
		this.lineStarts = [...this.bMarks];
	}

	/** The parser calls this to find the first line of each block. */
	override skipEmptyLines(from: number): number {
		this.firstLine = super.skipEmptyLines(from);
		return this.firstLine;
	}

	override getLines(): string {
		return "";
	}

	override push(type: string, _tag: string, nesting: -1 | 0 | 1): Token {
		const kind = LEAF_KINDS.get(type);
		if (kind) this.recordLeaf(kind);
		else if (type === "tr_close") this.recordRow();
		else if (type === "th_open") this.table.columns++;
		else if (type === "table_open") this.table = { line: this.firstLine, columns: 0 };
		this.level += nesting;
		return this.discardedToken;
	}

	private recordLeaf(kind: Block["kind"]): void {
		const start = textStart(this, this.firstLine);
		// A definition is pushed before the parser moves on, so only its first line is known.
		const lastLine = Math.max(this.firstLine, this.line - 1);
		this.blocks.push({ kind, start, end: this.eMarks[lastLine] ?? start, depth: this.level });
		for (let line = this.firstLine + 1; line <= lastLine; line++) {
			const lineStart = this.lineStarts[line] ?? 0;
			const end = this.bMarks[line] ?? 0;
			if (end === lineStart) continue;
			this.quoteMarks.push({ start: lineStart, end, text: " ".repeat(end - lineStart) });
		}
		if (kind !== "definition") return;
		for (const [label, { href }] of Object.entries(this.env.references ?? {})) {
			this.definitions.push({ label, url: href, start });
		}
		this.env.references = {};
	}

	private recordRow(): void {
		const { line, columns } = this.table;
		const row = { start: textStart(this, line), end: this.eMarks[line] ?? 0 };
		splitCells(this.src, row).forEach((cell, column) => {
			this.blocks.push({
				kind: column < columns ? "cell" : "overflow",
				...cell,
				depth: this.level,
			});
		});
		// The row of dashes below the header gets no token.
		this.table.line += line === this.firstLine ? 2 : 1;
	}
}
