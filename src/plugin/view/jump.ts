import { readNote } from "../../notes/formats/parse-note";
import { partAt } from "../../notes/formats/parsed-note";
import type { Context } from "../context";
import { showCard } from "../host/canvas-view";
import { tell } from "../notices";

interface Place {
	line: number;
	card?: string;
}

async function placesOf({ ports }: Context["engine"], path: string, url: string): Promise<Place[]> {
	const note = await readNote(ports.notes, path);
	const lineAt = note.lineCounter();
	return note
		.links()
		.filter((link) => link.url === url)
		.map(({ start }) => ({ line: lineAt(start), card: partAt(note.parts, start).card }));
}

/** Opens the note at the link as it stands now. Of several links to the URL, the one nearest `line`. */
export async function jumpTo(
	{ app, engine }: Context,
	note: string,
	url?: string,
	line = 1,
): Promise<void> {
	const file = app.vault.getFileByPath(note);
	if (!file) return tell(`${note} was moved or deleted.`);
	const places = url === undefined ? [] : await placesOf(engine, note, url);
	const [nearest] = places.sort((a, b) => Math.abs(a.line - line) - Math.abs(b.line - line));
	const leaf = app.workspace.getLeaf(false);
	await leaf.openFile(file, { active: true, eState: { line: (nearest?.line ?? line) - 1 } });
	if (nearest?.card !== undefined) showCard(leaf.view, nearest.card);
}
