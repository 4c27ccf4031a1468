import { cancelLeftovers } from "../../runs/leftovers";
import { count } from "../../runs/wording";
import type { Subcommand } from "../command";
import { EXIT } from "../exit";
import type { Flags } from "../flags";
import { VaultSession } from "../session";

export const cancel: Subcommand<[string | undefined], Flags> = {
	usage: "cancel [vault]",
	description: "Drop what earlier runs left unfinished. Their edits stay.",
	example: "everlink cancel",
	async run([vault = "."], flags, terminal) {
		const cancelled = await cancelLeftovers(new VaultSession([vault], flags, terminal).engine);
		if (flags.json) terminal.printJson({ cancelled });
		else
			terminal.print(
				cancelled > 0 ? `Dropped ${count(cancelled, "unfinished run")}.` : "No run is unfinished.",
			);
		return EXIT.done;
	},
};
