import type { Block } from "./blocks";
import { markdown } from "./markdown";

/** Resolves backslash escapes and entities. */
export function decodeMarkdown(written: string): string {
	return markdown.utils.unescapeAll(written);
}

/** Resolves entities; a backslash means nothing in HTML. */
export function decodeHtml(written: string): string {
	return decodeMarkdown(written.replaceAll("\\", "\\\\"));
}

/** A table turns `\|` into `|` before anything else is read, even where escapes do not count. */
export function withoutTableEscapes(written: string, block: Block): string {
	return block.kind === "cell" ? written.replaceAll("\\|", "|") : written;
}
