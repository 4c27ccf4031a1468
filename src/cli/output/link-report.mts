import type { Plan } from "../../archiving/plan/plan";
import { tallyOf } from "../../archiving/report/summary";
import { type NotePass, unreadableOf } from "../../vault/each-note";
import { EXIT, exitCodeFor } from "../exit.mts";
import type { Terminal } from "./terminal.mts";

export function sayUnreadable(terminal: Terminal, passes: Pick<NotePass, "unreadable">[]): void {
	for (const { note, reason } of unreadableOf(passes)) terminal.say(`Skipped ${note}: ${reason}.`);
}

export function exitCodeOf(plans: Plan[]): number {
	const { inserted, replaced, recorded, unchanged, failed, lost } = tallyOf(plans);
	return failed + lost > 0
		? exitCodeFor(inserted + replaced + recorded + unchanged, failed + lost)
		: exitCodeOfReading(plans);
}

/** A skipped note counts as a failure, and as unreadable input when no other could be read. */
export function exitCodeOfReading(passes: NotePass[]): number {
	if (unreadableOf(passes).length === 0) return EXIT.done;
	return passes.some(({ notesRead }) => notesRead > 0) ? EXIT.someFailed : EXIT.usage;
}
