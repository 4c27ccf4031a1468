import { type Span, type Style, styled } from "./line.mts";

/** An `error` fails the command, and a `warning` does not. The other two are no problem. */
export type Level = "error" | "warning" | "success" | "info";

/** What a command has to say about one link or one note. Every format is made from this. */
export interface Result {
	level: Level;
	/** Relative to the vault. */
	note: string;
	line?: number;
	/** A word such as `dead` or `inserted`. */
	status: string;
	/** Names a problem in a few words, such as `Dead link`. */
	title?: string;
	/** The link, or the text that holds it. */
	url?: string;
	/** What became of the link, such as `-> https://web.archive.org/…`. */
	target?: string;
	reason?: string;
	/** A last word, such as `unprotected`. */
	remark?: string;
}

const STATUS_STYLES: Record<Level, Style> = {
	error: "red",
	warning: "yellow",
	success: "green",
	info: "dim",
};

export function isProblem({ level }: Result): boolean {
	return level === "error" || level === "warning";
}

/** `docs/a.md:12`, which terminals and editors can open. */
export function placeOf(path: string, line?: number): string {
	return line === undefined ? path : `${path}:${line}`;
}

/** `docs/a.md:12  dead  https://example.com/a  (HTTP 404)  unprotected` */
export function resultLine(result: Result, path: string): Span[] {
	const { level, line, status, url, target, reason, remark } = result;
	const spans = [styled("cyan", placeOf(path, line)), "  ", styled(STATUS_STYLES[level], status)];
	if (url !== undefined) spans.push(`  ${url}`);
	if (target !== undefined) spans.push(" ", styled("dim", target));
	if (reason !== undefined) spans.push(`  (${reason})`);
	if (remark !== undefined) spans.push("  ", styled("dim", remark));
	return spans;
}
