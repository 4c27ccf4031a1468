import { createYielder, sleep, throwIfAborted } from "../common/time";
import { NoteError } from "../notes/note-text";
import type { Engine } from "./engine";
import { NoteIsCopy } from "./files/refuse-copies";
import type { ExcludedCount } from "./scope";

/** Listing this many notes takes a while, so the host gets to draw before the first is read. */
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
	/** The notes that were not read because the user has left them out. */
	excluded?: ExcludedCount[];
}

/** Works through notes without freezing the host. One that cannot be used is reported and passed over. */
export async function eachNote<T extends string | { note: string }>(
	{ ports, closing }: Engine,
	items: Iterable<T>,
	work: (item: T) => Promise<void>,
): Promise<NotePass> {
	const pass: NotePass = { notesRead: 0, unreadable: [] };
	if (Array.isArray(items) && items.length > MANY) await sleep(ports.clock, 0);
	const yieldIfDue = createYielder(ports.clock);
	for (const item of items) {
		await yieldIfDue();
		throwIfAborted(closing);
		try {
			await work(item);
			pass.notesRead++;
		} catch (error) {
			if (error instanceof NoteIsCopy) continue;
			if (!(error instanceof NoteError)) throw error;
			const note = typeof item === "string" ? item : item.note;
			pass.unreadable.push({ note, reason: error.message, missing: error.missing });
		}
	}
	// The host gets to draw before the caller goes on to count the results.
	await yieldIfDue();
	return pass;
}

export function excludedOf(passes: Pick<NotePass, "excluded">[]): ExcludedCount[] {
	return passes.flatMap(({ excluded = [] }) => excluded);
}

export function unreadableOf(
	passes: Pick<NotePass, "unreadable">[],
): { note: string; reason: string }[] {
	return passes.flatMap(({ unreadable }) =>
		unreadable.filter(({ missing }) => !missing).map(({ note, reason }) => ({ note, reason })),
	);
}
