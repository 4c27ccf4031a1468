import { archivePaths } from "../archive-paths.mts";
import type { Subcommand } from "../command.mts";
import { type Flags, withOutputOptions, withRunOptions } from "../flags.mts";
import { VaultSession } from "../session.mts";
import { maxTimeOption } from "../time-limit.mts";

export const archive: Subcommand<[string[]], Flags> = {
	usage: "archive [paths...]",
	description:
		"Archive each link and add an archive link beside it. Also finishes what an earlier run left.",
	example: "everlink archive ~/Notes --snapshot note-date",
	options: (command) =>
		withOutputOptions(withRunOptions(command))
			.option("--dry-run", "show the plan and the edits; send and write nothing")
			.option("-y, --yes", "do not ask before a folder's first run that has pages captured")
			.addOption(maxTimeOption()),
	run: ([paths], flags, terminal) =>
		archivePaths(new VaultSession(paths, flags, terminal), flags, terminal, {
			title: "Archive from the command line",
		}),
};
