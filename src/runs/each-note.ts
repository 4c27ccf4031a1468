import { breather, sleep, throwIfAborted } from "../network/time";
import { NoteError } from "../notes/note-text";
import type { Engine } from "./engine";

/** Listing this many has taken up a stretch already, and the first note is the slowest to read. */
const MANY = 1000;

export interface UnreadableNote {
	note: string;
	reason: string;
	missing: boolean;
}

/** How a pass over many notes went. */
export interface NotePass {
	notesRead: number;
	unreadable: UnreadableNote[];
}

/** Works through notes without freezing the host. One that cannot be used is reported and passed over. */
export async function eachNote<T extends string | { note: string }>(
	{ ports, closing }: Engine,
	items: Iterable<T>,
	work: (item: T) => Promise<void>,
): Promise<NotePass> {
	const pass: NotePass = { notesRead: 0, unreadable: [] };
	if (Array.isArray(items) && items.length > MANY) await sleep(ports.clock, 0);
	const breathe = breather(ports.clock);
	for (const item of items) {
		await breathe();
		throwIfAborted(closing);
		try {
			await work(item);
			pass.notesRead++;
		} catch (error) {
			if (!(error instanceof NoteError)) throw error;
			const note = typeof item === "string" ? item : item.note;
			pass.unreadable.push({ note, reason: error.message, missing: error.missing });
		}
	}
	// What follows, such as counting the results, gets a stretch of its own.
	await breathe();
	return pass;
}
