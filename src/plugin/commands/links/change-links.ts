import {
	changeArchiveLinks,
	describeChanged,
	type LinkChange,
} from "../../../archiving/write/change-links";
import { REMOVE } from "../../../archiving/write/remove-links";
import { count } from "../../../common/wording";
import { NoteScope } from "../../../vault/scope";
import { type Context, runSpecFor } from "../../context";
import { ask } from "../../dialogs/dialog";
import { drawPreview } from "../../dialogs/preview";
import { launch, tell, whileShowing } from "../../notices";
import { describeUnreadable } from "../../run-notices";
import type { Scope } from "../scopes";

/** Removes or relabels the archive links of a note or the vault, once the user has seen the edits. */
export async function changeLinks(
	context: Context,
	{ targets, namedNotes, isWide }: Scope,
	change: LinkChange,
): Promise<void> {
	const { engine } = context;
	const { verb, past, preposition } = change;
	const title = `${verb} archive links ${preposition} ${isWide ? "vault" : "note"}`;
	const spec = runSpecFor(context, { title, namedNotes, handPicked: true });
	const { included } = (await NoteScope.load(engine, spec)).select(targets);
	const notes = included.map(({ note }) => note);
	const found = await whileShowing("Reading notes…", () =>
		changeArchiveLinks(engine, spec, notes, { change, dryRun: true }),
	);
	if (found.links === 0) {
		const none = `There are no archive links to ${verb.toLowerCase()}.`;
		return tell([none, ...describeUnreadable(found)].join("\n"));
	}
	const isConfirmed = await ask(context, {
		title,
		action: verb,
		isDestructive: change === REMOVE,
		build(content) {
			const text = `${describeChanged(found)}. Those that you labelled yourself stay. "Undo last run" takes the change back.`;
			content.createEl("p", { text });
			launch(() => drawPreview(content, found.previews));
			return () => true;
		},
	});
	if (!isConfirmed) return;
	const toEdit = found.previews.map(({ note }) => note);
	const changed = await whileShowing("Editing notes…", () =>
		changeArchiveLinks(engine, spec, toEdit, { change, dryRun: false }),
	);
	const done = `${past} ${count(changed.links, "archive link")}.`;
	tell([done, ...describeUnreadable(changed)].join("\n"));
}
