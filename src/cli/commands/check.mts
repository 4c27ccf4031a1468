import { checkJson } from "../check/check-json.mts";
import { checkNotes } from "../check/check-notes.mts";
import { checkLines, checkSummary } from "../check/check-report.mts";
import { type MarkFlags, setMarks, withMarkOptions } from "../check/dead-marks.mts";
import { exitCodeOfCheck, type FailOn, failOnOption } from "../check/fail-on.mts";
import type { Subcommand } from "../command.mts";
import { type Flags, withProfileOptions } from "../flags.mts";
import { VaultSession } from "../session.mts";
import { maxTimeOption } from "../time-limit.mts";

type CheckFlags = Flags & MarkFlags & { content?: boolean; failOn: FailOn };

export const check: Subcommand<[string[]], CheckFlags> = {
	usage: "check [paths...]",
	description:
		"Visit each link's live page and report the ones that are gone. Edits nothing. Exits with 1 if a link is dead.",
	example: "everlink check docs/ --fail-on suspect",
	options: (command) =>
		withMarkOptions(
			withProfileOptions(command)
				.addOption(failOnOption())
				.addOption(maxTimeOption())
				.option("--content", "also compare each working page's text with its copy or snapshot"),
		),
	async run([paths], flags, terminal) {
		const session = new VaultSession(paths, flags, terminal);
		if (flags.markDead ?? flags.unmark) return setMarks(session, flags, terminal);

		const result = await checkNotes(session, flags, terminal);
		if (flags.json) terminal.printJson(checkJson(result));
		else terminal.printAll(checkLines(result));
		for (const sentence of checkSummary(result)) terminal.say(sentence);
		return exitCodeOfCheck(result, flags.failOn);
	},
};
