import type { Plan } from "../../../archiving/plan/plan";
import { tallyOf } from "../../../archiving/report/summary";
import { excludedOf, type NotePass, unreadableOf } from "../../../vault/each-note";
import { EXIT, exitCodeFor } from "../../exit.mts";
import type { Omissions } from "../reporter.mts";

/** The notes that a command did not work on. */
export function omittedJson(passes: Omissions[]): object {
	return { unreadable: unreadableOf(passes), excluded: excludedOf(passes) };
}

export function exitCodeOf(plans: Plan[]): number {
	const { inserted, replaced, recorded, unchanged, waiting, failed, lost } = tallyOf(plans);
	// One piece of a run cannot tell that all of the run has failed.
	const elsewhere = waiting + plans.filter(({ isContinued }) => isContinued).length;
	return failed + lost > 0
		? exitCodeFor(inserted + replaced + recorded + unchanged + elsewhere, failed + lost)
		: exitCodeOfReading(plans);
}

/** A skipped note counts as a failure, and as unreadable input when no other could be read. */
export function exitCodeOfReading(passes: NotePass[]): number {
	if (unreadableOf(passes).length === 0) return EXIT.done;
	return passes.some(({ notesRead }) => notesRead > 0) ? EXIT.someFailed : EXIT.usage;
}
