import { findLinks } from "../../notes/find-links";
import { lineCounter } from "../../notes/line-numbers";
import type { Context } from "../context";
import { tell } from "../notices";

/** Opens the note at the link as it stands now. Of several links to the URL, the one nearest `line`. */
export async function jumpTo(
	{ app, engine }: Context,
	note: string,
	url?: string,
	line = 1,
): Promise<void> {
	const file = app.vault.getFileByPath(note);
	if (!file) return tell(`${note} was moved or deleted.`);
	const text = url === undefined ? "" : await engine.ports.notes.read(note);
	const lineAt = lineCounter(text);
	const lines = findLinks(text).flatMap((link) => (link.url === url ? lineAt(link.start) : []));
	const [nearest = line] = lines.sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
	await app.workspace
		.getLeaf(false)
		.openFile(file, { active: true, eState: { line: nearest - 1 } });
}
