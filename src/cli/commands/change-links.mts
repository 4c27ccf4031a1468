import {
	changeArchiveLinks,
	describeChanged,
	type LinkChange,
} from "../../archiving/write/change-links";
import { RELABEL } from "../../archiving/write/relabel";
import { REMOVE } from "../../archiving/write/remove-links";
import { unreadableOf } from "../../vault/each-note";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import { type Flags, withProfileOptions } from "../flags.mts";
import { previewLines } from "../output/runs/forecast-report.mts";
import { VaultSession } from "../session.mts";

function subcommandFor(change: LinkChange, description: string): Subcommand<[string[]], Flags> {
	const name = change.verb.toLowerCase();
	return {
		usage: `${name} [paths...]`,
		description,
		example: `everlink ${name} Journal/ --dry-run`,
		options: (command) =>
			withProfileOptions(command).option("--dry-run", "show the edits; write nothing"),
		async run([paths], flags, terminal) {
			const { dryRun = false } = flags;
			const session = new VaultSession(paths, flags, terminal, { filtersUrls: false });
			const { reporter } = session;
			const spec = session.spec({ title: `${change.verb} archive links`, handPicked: true });
			const listed = await session.notesInScope(spec);
			const changed = await changeArchiveLinks(session.engine, spec, listed.notes, {
				change,
				dryRun,
			});
			const unreadable = unreadableOf([listed, changed]);
			if (flags.json)
				terminal.printJson({
					[change.past.toLowerCase()]: changed.links,
					edits: changed.previews,
					unreadable,
					excluded: listed.excluded,
				});
			else
				terminal.printAll(
					changed.previews.flatMap((preview) => previewLines(preview, reporter.pathOf)),
				);
			reporter.sayOmitted([listed, changed]);
			terminal.say(
				`${dryRun ? `Would ${name}` : change.past} ${describeChanged(changed, change.preposition)}.`,
			);
			return unreadable.length > 0 ? EXIT.someFailed : EXIT.done;
		},
	};
}

export const remove = subcommandFor(
	REMOVE,
	"Remove the archive links that Everlink or a tool like it added. Can be undone.",
);

export const relabel = subcommandFor(
	RELABEL,
	"Rewrite the labels of archive links to the profile's template. Can be undone.",
);
