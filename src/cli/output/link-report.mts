import type { Plan } from "../../archiving/plan/plan";
import { tallyOf } from "../../archiving/report/summary";
import { excludedOf, type NotePass, unreadableOf } from "../../vault/each-note";
import { leftOutSentences } from "../../vault/scope";
import { EXIT, exitCodeFor } from "../exit.mts";
import type { Terminal } from "./terminal.mts";

type Omissions = Pick<NotePass, "unreadable" | "excluded">;

/** Tells of the notes that a command did not work on. */
export function sayOmitted(terminal: Terminal, passes: Omissions[]): void {
	for (const { note, reason } of unreadableOf(passes)) terminal.say(`Skipped ${note}: ${reason}.`);
	const excluded = excludedOf(passes);
	for (const sentence of leftOutSentences(excluded)) terminal.say(sentence);
	if (excluded.some(({ reason }) => reason === "other-vault"))
		terminal.say("Another vault has its own settings. Give its folder as the path to work on it.");
}

/** The same for JSON. */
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
