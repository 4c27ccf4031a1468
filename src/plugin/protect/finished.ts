import type { Link } from "../../notes/link";

/** What stands before a URL whose link is not closed yet: `[x](`, `<`, `href="`. */
const UNCLOSED = /(\]\(<?|<|=["'])$/;

/** Whether the user is done typing a link: it is closed, and no cursor is in the same word. */
export function isFinished(text: string, { kind, start, end }: Link, cursors: number[]): boolean {
	if (kind === "bare" && UNCLOSED.test(text.slice(Math.max(0, start - 3), start))) return false;
	// A bare URL stops short of a last `.` or `?`, after which more may be coming.
	const rest = kind === "bare" ? (/^[!-~]*/.exec(text.slice(end, end + 100))?.[0].length ?? 0) : 0;
	return cursors.every((cursor) => cursor < start || cursor > end + rest);
}
