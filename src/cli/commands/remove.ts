import { removeArchiveLinks } from "../../runs/remove-links";
import { count } from "../../runs/wording";
import type { Subcommand } from "../command";
import { EXIT } from "../exit";
import { previewLines } from "../forecast-report";
import { sayUnreadable, unreadableOf } from "../link-report";
import { type Flags, withProfileOptions } from "../flags";
import { VaultSession } from "../session";

export const remove: Subcommand<[string[]], Flags> = {
	usage: "remove [paths...]",
	description: "Remove the archive links that Everlink or a tool like it added. Can be undone.",
	example: "everlink remove Journal/ --dry-run",
	options: (command) =>
		withProfileOptions(command).option("--dry-run", "show the edits; write nothing"),
	async run([paths], flags, terminal) {
		const { dryRun = false } = flags;
		const session = new VaultSession(paths, flags, terminal);
		const order = session.order({ title: "Remove archive links", handPicked: true });
		const listed = session.notes();
		const removal = await removeArchiveLinks(session.engine, order, listed.notes, { dryRun });
		const unreadable = unreadableOf([listed, removal]);
		if (flags.json)
			terminal.printJson({ removed: removal.links, edits: removal.previews, unreadable });
		else terminal.printAll(removal.previews.flatMap(previewLines));
		sayUnreadable(terminal, [listed, removal]);
		terminal.say(
			`${dryRun ? "Would remove" : "Removed"} ${count(removal.links, "archive link")} from ${count(removal.previews.length, "note")}.`,
		);
		return unreadable.length > 0 ? EXIT.someFailed : EXIT.done;
	},
};
