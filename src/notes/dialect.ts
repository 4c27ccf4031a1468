import type { Notes } from "../ports";

/** Which kind of Markdown a note is written in. `pandoc` is that of Quarto and R Markdown. */
export type Dialect = "obsidian" | "markdown" | "mdx" | "pandoc";

const NOTE_NAME = /\.(md|markdown|mdx|qmd|rmd|canvas)$/i;

/** A note is a Markdown file or a canvas. */
export function isNoteName(path: string): boolean {
	return NOTE_NAME.test(path);
}

export function isCanvasName(path: string): boolean {
	return /\.canvas$/i.test(path);
}

export function dialectOf(
	path: string,
	{ isObsidianVault }: Pick<Notes, "isObsidianVault">,
): Dialect {
	if (/\.mdx$/i.test(path)) return "mdx";
	if (/\.(qmd|rmd)$/i.test(path)) return "pandoc";
	return isObsidianVault ? "obsidian" : "markdown";
}
