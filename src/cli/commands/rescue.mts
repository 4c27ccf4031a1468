import { count } from "../../common/wording";
import { isOnlySuspect, type LinkStatus, overviewOf } from "../../health/overview";
import { hasHealth } from "../../health/page-health";
import { rescueOptions } from "../../health/rescue";
import { surveyNotes } from "../../health/survey";
import { archivePaths } from "../archive-paths.mts";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import { type Flags, withChainOptions, withOutputOptions } from "../flags.mts";
import { VaultSession } from "../session.mts";
import { maxTimeOption } from "../time-limit.mts";

type RescueFlags = Flags & { suspect?: boolean; replace?: boolean };

/** The broken links that the notes have now. */
async function brokenLinks(session: VaultSession): Promise<LinkStatus[]> {
	const { engine } = session;
	await engine.refresh();
	if (!hasHealth(engine)) return [];
	const { notes } = await session.notesInScope();
	const { links } = await surveyNotes(engine, session.profile(), notes);
	return overviewOf(engine, links).links.filter(({ health }) => health === "broken");
}

/** Tells of the broken links that the rescue's own results do not show as a problem. */
function leftSentences(broken: LinkStatus[], { suspect, replace, dryRun }: RescueFlags): string[] {
	const leftAlone = suspect ? 0 : broken.filter(isOnlySuspect).length;
	const kept = broken.filter(
		({ snapshot, checks }) =>
			snapshot !== undefined && (suspect === true || checks?.health === "dead"),
	).length;
	return [
		leftAlone > 0 &&
			`Left alone: ${count(leftAlone, "broken link")} not yet counted as dead. \`everlink rescue --suspect\` does not wait for more checks.`,
		replace === true &&
			!dryRun &&
			kept > 0 &&
			`Not replaced: ${count(kept, "broken link")} with a snapshot. Reference links and links in places such as headings have to be changed by hand, and \`everlink check\` gives their snapshots.`,
	].filter((sentence) => sentence !== false);
}

export const rescue: Subcommand<[string[]], RescueFlags> = {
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
		if ((flags.suspect && !flags.replace) || code === EXIT.interrupted) return code;
		for (const sentence of leftSentences(await brokenLinks(session), flags)) terminal.say(sentence);
		return code;
	},
};
