import { removeArchiveLinks } from "../../archiving/write/remove-links";
import { count } from "../../common/wording";
import { unreadableOf } from "../../vault/each-note";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import { type Flags, withProfileOptions } from "../flags.mts";
import { previewLines } from "../output/forecast-report.mts";
import { sayOmitted } from "../output/link-report.mts";
import { VaultSession } from "../session.mts";

export const remove: Subcommand<[string[]], Flags> = {
	usage: "remove [paths...]",
	description: "Remove the archive links that Everlink or a tool like it added. Can be undone.",
	example: "everlink remove Journal/ --dry-run",
	options: (command) =>
		withProfileOptions(command).option("--dry-run", "show the edits; write nothing"),
	async run([paths], flags, terminal) {
		const { dryRun = false } = flags;
		const session = new VaultSession(paths, flags, terminal);
		const spec = session.spec({ title: "Remove archive links", handPicked: true });
		const listed = await session.notesInScope(spec);
		const removal = await removeArchiveLinks(session.engine, spec, listed.notes, { dryRun });
		const unreadable = unreadableOf([listed, removal]);
		if (flags.json)
			terminal.printJson({
				removed: removal.links,
				edits: removal.previews,
				unreadable,
				excluded: listed.excluded,
			});
		else terminal.printAll(removal.previews.flatMap(previewLines));
		sayOmitted(terminal, [listed, removal]);
		terminal.say(
			`${dryRun ? "Would remove" : "Removed"} ${count(removal.links, "archive link")} from ${count(removal.previews.length, "note")}.`,
		);
		return unreadable.length > 0 ? EXIT.someFailed : EXIT.done;
	},
};
