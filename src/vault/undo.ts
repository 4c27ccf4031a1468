import { groupBy } from "../common/group-by";
import { createYielder } from "../common/time";
import { count } from "../common/wording";
import { relocate } from "../notes/anchor";
import { NoteError } from "../notes/note-text";
import { occurrenceFinder } from "../notes/occurrences";
import type { TextEdit } from "../ports";
import type { Change } from "../stores/undo-journal";
import type { Engine } from "./engine";

export interface UndoReport {
	/** The run's title. `undefined` when there was nothing to undo. */
	title?: string;
	undone: number;
	notes: number;
	missed: { note: string; text: string; reason: string }[];
}

/** What an undo would take back, for asking the user first. */
export interface UndoPreview {
	undoId: string;
	title: string;
	edits: number;
	notes: number;
}

export function canUndo({ stores }: Engine, undoId: string): boolean {
	return stores.journal.lastRun(undoId).length > 0;
}

/** Describes the run that is named, or else the one that wrote last. */
export async function previewUndo(
	{ stores }: Engine,
	undoId?: string,
): Promise<UndoPreview | undefined> {
	await stores.journal.file.load();
	const writes = stores.journal.lastRun(undoId).map(([, write]) => write);
	const [last] = writes;
	return (
		last && {
			undoId: last.undoId,
			title: last.title,
			edits: writes.reduce((sum, { changes }) => sum + changes.length, 0),
			notes: new Set(writes.map(({ note }) => note)).size,
		}
	);
}

function reversal(text: string, changes: Change[]): { edits: TextEdit[]; missed: Change[] } {
	const find = occurrenceFinder(text);
	const placed = [...groupBy(changes, ({ now }) => now)].flatMap(([now, group]) => {
		const spans = relocate(
			text,
			group.map(({ anchor }) => anchor),
			find(now),
		);
		return group.map((change, index) => ({ change, span: spans[index] }));
	});
	const edits: TextEdit[] = [];
	const missed: Change[] = [];
	for (const { change, span } of placed.sort(
		(a, b) => (a.span?.start ?? -1) - (b.span?.start ?? -1),
	)) {
		if (span && span.start >= (edits.at(-1)?.end ?? 0)) edits.push({ ...span, text: change.was });
		else missed.push(change);
	}
	return { edits, missed };
}

/**
 * Takes back the edits of the run that wrote last, wherever they have moved in their notes.
 * `undoId` names the run that the user was asked about, in case another has written since.
 */
export function undoLastRun(engine: Engine, undoId?: string): Promise<UndoReport> {
	const { stores, ports } = engine;
	return stores.holding(async () => {
		const writes = stores.journal.lastRun(undoId);
		const [, last] = writes[0] ?? [];
		const report: UndoReport = { title: last?.title, undone: 0, notes: 0, missed: [] };
		// What is left of the run would put the edits back at the next start.
		for (const { spec } of stores.runs.list())
			if (spec.id === last?.undoId) stores.forgetRun(spec.id);
		await stores.save();

		const changed = new Set<string>();
		const yieldIfDue = createYielder(ports.clock);
		for (const [key, { note, changes, certain }] of writes) {
			let result = { edits: [] as TextEdit[], missed: changes };
			let reason = "it was changed or removed since";
			let canTryAgain = false;
			try {
				await ports.notes.edit(note, (text) => (result = reversal(text, changes)).edits);
			} catch (error) {
				if (!(error instanceof NoteError)) throw error;
				[result, reason, canTryAgain] = [
					{ edits: [], missed: changes },
					error.message,
					!error.missing,
				];
			}
			report.undone += result.edits.length;
			if (result.edits.length > 0) changed.add(note);
			if (certain)
				for (const { now } of result.missed) report.missed.push({ note, text: now.trim(), reason });
			if (!canTryAgain) stores.journal.file.delete(key);
			await stores.journal.file.save();
			await yieldIfDue();
		}
		return { ...report, notes: changed.size };
	});
}

export function describeUndo({ title, undone, notes, missed }: UndoReport): string {
	if (title === undefined) return "There is no run to undo.";
	const done = `Took back ${count(undone, "edit")} in ${count(notes, "note")}.`;
	return missed.length === 0
		? done
		: `${done} ${count(missed.length, "edit")} could not be taken back.`;
}
