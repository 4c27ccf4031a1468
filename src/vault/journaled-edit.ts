import { groupBy } from "../common/group-by";
import { newId } from "../common/ids";
import { anchorsAt } from "../notes/anchor";
import { parseNote } from "../notes/formats/parse-note";
import { byPart, type ParsedNote, type Part, shifted } from "../notes/formats/parsed-note";
import { NoteError } from "../notes/note-text";
import { findOccurrences } from "../notes/occurrences";
import { applyEdits, splitsCharacter } from "../notes/text-edits";
import type { TextEdit } from "../ports";
import type { RunSpec } from "../profiles/run-spec";
import type { Change } from "../stores/undo-journal";
import type { Engine } from "./engine";

/** A removal leaves nothing to find again, so this much of the text before it is recorded too. */
const CONTEXT_LENGTH = 24;

function changesInPart(note: ParsedNote, part: Part, edits: TextEdit[]): Change[] {
	const { text: before, card } = part;
	const after = applyEdits(before, edits);
	let shift = 0;
	const placed = edits.map(({ start, end, text }, index) => {
		let from = text === "" ? Math.max(start - CONTEXT_LENGTH, edits[index - 1]?.end ?? 0) : start;
		if (from < start && splitsCharacter(before, from)) from++;
		const now = before.slice(from, start) + text;
		const span = { start: from + shift, end: from + shift + now.length };
		shift += text.length - (end - start);
		return { was: note.spellingOf(shifted({ start: from, end }, part.start)), now, span };
	});
	const groups = groupBy(placed, ({ now }) => now);
	const occurrences = findOccurrences(after, [...groups.keys()]);
	return [...groups].flatMap(([now, group]) => {
		const own = new Set(group.map(({ span }) => span.start));
		const lookAlikes = (occurrences.get(now) ?? []).filter(({ start }) => !own.has(start));
		const anchorOf = anchorsAt(after, group.length, lookAlikes);
		return group.map(({ was, span }) => ({ was, now, anchor: anchorOf(span), card }));
	});
}

function changesOf(note: ParsedNote, edits: TextEdit[]): Change[] {
	return byPart(note.parts, edits).flatMap(([part, own]) =>
		changesInPart(
			note,
			part,
			own.map((edit) => shifted(edit, -part.start)),
		),
	);
}

/** Every edit to a note is journaled before it is made, so no crash leaves one that cannot be undone. */
export async function journaledEdit<T extends { edits: TextEdit[] }>(
	engine: Engine,
	spec: RunSpec,
	place: { note: string },
	work: (note: ParsedNote) => T,
): Promise<T> {
	return (await prepareEdit(engine, spec, place, work))();
}

/**
 * Works out an edit, and resolves with what makes it. Edits that are prepared together share one
 * write of the journal. `place.note` is read at each step, since a rename may change it.
 */
export async function prepareEdit<T extends { edits: TextEdit[] }>(
	{ ports: { notes, clock }, stores: { journal } }: Engine,
	{ id: undoId, title, quiet }: RunSpec,
	place: { note: string },
	work: (note: ParsedNote) => T,
): Promise<() => Promise<T>> {
	let source = await followingRenames(place, (note) => notes.read(note));
	let parsed = parseNote(place.note, source, notes);
	let result = work(parsed);
	if (result.edits.length === 0) return () => Promise.resolve(result);

	const key = newId(clock.now());
	let changes = changesOf(parsed, result.edits);
	const record = (certain: boolean): void =>
		journal.file.set(key, {
			undoId,
			title,
			quiet,
			note: place.note,
			time: clock.now(),
			changes,
			certain,
		});
	record(false);
	const { revision } = journal.file;
	return async () => {
		try {
			await journal.flushUpTo(revision);
			await followingRenames(place, (note) =>
				notes.edit(note, (current) => {
					if (current !== source) {
						parsed = parseNote(note, (source = current), notes);
						result = work(parsed);
						changes = changesOf(parsed, result.edits);
					}
					return parsed.fileEdits(result.edits);
				}),
			);
		} catch (error) {
			journal.file.delete(key);
			throw error;
		}
		if (changes.length > 0) record(true);
		else journal.file.delete(key);
		return result;
	};
}

/** Clears away the temporary files of writes that a crash cut short. The vault must be locked. */
export async function clearUpAfterCrash({ ports, stores }: Engine): Promise<void> {
	for (const note of stores.journal.notesInDoubt()) {
		// A note that cannot be opened is reported by the work that needs it.
		await ports.notes.edit(note, () => []).catch(() => undefined);
	}
}

async function followingRenames<T>(
	place: { note: string },
	use: (note: string) => Promise<T>,
): Promise<T> {
	const { note } = place;
	try {
		return await use(note);
	} catch (error) {
		if (error instanceof NoteError && place.note !== note) return followingRenames(place, use);
		throw error;
	}
}
