/**
 * Everything that a copy can hold. There is no node for raw HTML, and every string is plain text,
 * so the writer alone decides what is Markdown syntax.
 */
export type Block =
	| { kind: "paragraph"; spans: Span[] }
	| { kind: "heading"; level: number; spans: Span[] }
	| { kind: "code"; text: string; language?: string }
	| { kind: "math"; text: string }
	| { kind: "rule" }
	| { kind: "quote"; blocks: Block[] }
	| { kind: "list"; start?: number; items: Block[][] }
	/** The first row is the header. All rows have the same number of cells. */
	| { kind: "table"; rows: Span[][][] };

export interface Style {
	isStrong?: boolean;
	isEmphasized?: boolean;
	isStruck?: boolean;
	/** The web address that the span links to. */
	href?: string;
}

/** A piece of a line. Spans do not nest: each carries its whole style. */
export interface Span extends Style {
	kind: "text" | "code" | "math" | "image" | "file" | "break";
	text: string;
	/** An image's web address, or the path of a linked file relative to the copy. */
	target?: string;
}

export function textSpan(text: string, style: Style = {}): Span {
	return { ...style, kind: "text", text };
}

export function hasContent(spans: Span[]): boolean {
	return spans.some(({ kind, text }) => kind === "image" || /\S/.test(text));
}

/** Puts blocks on one line, for a heading or a table's cell, where Markdown allows no more. */
export function spansOf(blocks: Block[]): Span[] {
	return joined(blocks.map(spansOfBlock), " ");
}

function spansOfBlock(block: Block): Span[] {
	switch (block.kind) {
		case "paragraph":
		case "heading":
			return block.spans;
		case "code":
		case "math":
			return [{ kind: block.kind, text: block.text }];
		case "rule":
			return [];
		case "quote":
			return spansOf(block.blocks);
		case "list":
			return block.items.flatMap((item, index) => [
				textSpan(block.start === undefined ? " • " : ` ${String(block.start + index)}. `),
				...spansOf(item),
			]);
		case "table":
			return joined(
				block.rows.map((row) => joined(row, ", ")),
				"; ",
			);
	}
}

function joined(parts: Span[][], separator: string): Span[] {
	return parts
		.filter(hasContent)
		.flatMap((part, index) => (index === 0 ? part : [textSpan(separator), ...part]));
}
