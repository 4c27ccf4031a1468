import { parseNote } from "../../notes/formats/parse-note";
import { NoteError } from "../../notes/note-text";
import type { Engine } from "../../vault/engine";
import type { Plan, PlannedNote, Task } from "../plan/plan";

/** Thrown in place of a submission that no link wants any more. */
export class NoLongerWanted extends Error {}

/**
 * A page may wait hours for its turn. If its link was deleted or its note opted out meanwhile, the
 * user has changed their mind, and it must not be published after all.
 */
export function stillWantedTest(
	{ ports }: Engine,
	{ rules }: Plan,
): (task: Task) => Promise<boolean> {
	// Pages come note by note, so remembering one note spares nearly every parse.
	let last: { note: PlannedNote; text: string; urls: Set<string> } | undefined;
	const wantedIn = async (note: PlannedNote): Promise<Set<string>> => {
		const text = await ports.notes.read(note.target.note);
		if (last?.note === note && last.text === text) return last.urls;
		const decisions = rules.decide(parseNote(note.target.note, text, ports.notes));
		last = {
			note,
			text,
			urls: new Set(decisions.flatMap((decision) => ("skip" in decision ? [] : decision.link.url))),
		};
		return last.urls;
	};
	return async ({ links }) => {
		for (const { note, url } of links) {
			try {
				if ((await wantedIn(note)).has(url)) return true;
			} catch (error) {
				if (!(error instanceof NoteError)) throw error;
				if (!error.missing) return true;
			}
		}
		return false;
	};
}
