import { copyOptions } from "../../archiving/plan/copy-options";
import { archivePaths } from "../archive-paths.mts";
import type { Subcommand } from "../command.mts";
import { type Flags, withChainOptions, withOutputOptions } from "../flags.mts";
import { VaultSession } from "../session.mts";
import { maxTimeOption } from "../time-limit.mts";

export const copy: Subcommand<[string[]], Flags> = {
	usage: "copy [paths...]",
	description:
		"Save each linked page as a Markdown note in the vault. Publishes nothing and edits no note.",
	example: "everlink copy ~/Notes --dry-run",
	options: (command) =>
		withOutputOptions(withChainOptions(command))
			.option("--dry-run", "show the pages and the disk space they need; send and write nothing")
			.addOption(maxTimeOption()),
	run: ([paths], flags, terminal) =>
		archivePaths(new VaultSession(paths, flags, terminal), flags, terminal, {
			...copyOptions(),
			title: "Save copies from the command line",
		}),
};
