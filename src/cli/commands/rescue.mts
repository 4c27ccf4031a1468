import { rescueOptions } from "../../health/rescue";
import { archivePaths } from "../archive-paths.mts";
import type { Subcommand } from "../command.mts";
import { type Flags, withChainOptions } from "../flags.mts";

export const rescue: Subcommand<[string[]], Flags & { suspect?: boolean; replace?: boolean }> = {
	usage: "rescue [paths...]",
	description:
		"Give each link that `check` found dead a snapshot from when its note was written. Captures nothing.",
	example: "everlink rescue --suspect --dry-run",
	options: (command) =>
		withChainOptions(command)
			.option("--suspect", "also rescue the links that are only suspect so far")
			.option(
				"--replace",
				"point the link itself at the snapshot, in place of adding one beside it",
			)
			.option("--dry-run", "show the plan and the edits; send and write nothing"),
	run: ([paths], flags, terminal) =>
		archivePaths(paths, flags, terminal, {
			title: "Rescue from the command line",
			...rescueOptions(flags),
		}),
};
