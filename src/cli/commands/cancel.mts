import { cancelUnfinishedRuns } from "../../archiving/run/resume";
import { count } from "../../common/wording";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import type { Flags } from "../flags.mts";
import { VaultSession } from "../session.mts";

export const cancel: Subcommand<[string | undefined], Flags> = {
	usage: "cancel [vault]",
	description: "Drop what earlier runs left unfinished. Their edits stay.",
	example: "everlink cancel",
	async run([vault = "."], flags, terminal) {
		const cancelled = await cancelUnfinishedRuns(new VaultSession([vault], flags, terminal).engine);
		if (flags.json) terminal.printJson({ cancelled });
		else
			terminal.print(
				cancelled > 0 ? `Dropped ${count(cancelled, "unfinished run")}.` : "No run is unfinished.",
			);
		return EXIT.done;
	},
};
