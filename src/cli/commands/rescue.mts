import { count } from "../../common/wording";
import { isOnlySuspect, overviewOf } from "../../health/overview";
import { hasHealth } from "../../health/page-health";
import { rescueOptions } from "../../health/rescue";
import { surveyNotes } from "../../health/survey";
import { archivePaths } from "../archive-paths.mts";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import { type Flags, withChainOptions, withOutputOptions } from "../flags.mts";
import { VaultSession } from "../session.mts";
import { maxTimeOption } from "../time-limit.mts";

/** How many links only a rescue with `--suspect` would take. */
async function countSuspect(session: VaultSession): Promise<number> {
	const { engine } = session;
	await engine.refresh();
	if (!hasHealth(engine)) return 0;
	const { notes } = await session.notesInScope();
	const { links } = await surveyNotes(engine, session.profile(), notes);
	return overviewOf(engine, links).links.filter(isOnlySuspect).length;
}

export const rescue: Subcommand<[string[]], Flags & { suspect?: boolean; replace?: boolean }> = {
	usage: "rescue [paths...]",
	description:
		"Give each link that `check` found dead or replaced a snapshot from when its note was written. Captures nothing.",
	example: "everlink rescue --suspect --dry-run",
	options: (command) =>
		withOutputOptions(withChainOptions(command))
			.option("--suspect", "also rescue the links that are only suspect so far")
			.option(
				"--replace",
				"point the link itself at the snapshot, in place of adding one beside it",
			)
			.option("--dry-run", "show the plan and the edits; send and write nothing")
			.addOption(maxTimeOption()),
	async run([paths], flags, terminal) {
		const session = new VaultSession(paths, flags, terminal);
		const isRecording = session.profile().mode === "record" && !flags.replace;
		const code = await archivePaths(session, flags, terminal, {
			title: "Rescue from the command line",
			...rescueOptions(flags),
			...(isRecording && { mode: "record" }),
		});
		if (flags.suspect || code === EXIT.interrupted) return code;
		const suspect = await countSuspect(session);
		if (suspect > 0)
			terminal.say(
				`Left alone: ${count(suspect, "broken link")} not yet counted as dead. \`everlink rescue --suspect\` does not wait for more checks.`,
			);
		return code;
	},
};
