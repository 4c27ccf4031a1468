import type { Command } from "commander";
import { markAsDead, removeDeadMark } from "../../health/page-health";
import { surveyNotes } from "../../health/survey";
import { UsageError } from "../../node/usage-error.mts";
import { livePage, parseWebUrl } from "../../pages/web-url";
import { EXIT } from "../exit.mts";
import { argument, type Flags } from "../flags.mts";
import type { Terminal } from "../output/terminal.mts";
import type { VaultSession } from "../session.mts";

export interface MarkFlags extends Pick<Flags, "json"> {
	markDead?: string;
	unmark?: string;
}

const webUrl = argument((text) => {
	if (parseWebUrl(text)) return text;
	throw new Error("Give the link's whole address, with http:// or https://.");
});

export function withMarkOptions(command: Command): Command {
	return command
		.option("--mark-dead <url>", "count this link as dead from now on, and visit nothing", webUrl)
		.option("--unmark <url>", "take that mark away, and visit nothing", webUrl);
}

/** Carries out `--mark-dead` and `--unmark`. Returns the exit code. */
export async function setMarks(
	session: VaultSession,
	{ markDead, unmark, json }: MarkFlags,
	terminal: Terminal,
): Promise<number> {
	const { engine } = session;
	const { notes } = await session.notesInScope();
	const profile = session.profile();
	if (markDead) {
		const { links } = await surveyNotes(engine, profile, notes);
		if (!links.some(({ live }) => live === livePage(markDead)))
			throw new UsageError(`No note here has a link to ${markDead} that is checked.`);
	}
	if (unmark && !(await removeDeadMark(engine, unmark)))
		throw new UsageError(`${unmark} is not marked as dead.`);
	if (markDead) await markAsDead(engine, markDead);
	if (json) terminal.printJson({ marked: markDead, unmarked: unmark });
	terminal.say(
		markDead ? "Marked as dead. `everlink rescue` finds it a snapshot." : "The mark is gone.",
	);
	return EXIT.done;
}
