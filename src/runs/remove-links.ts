import { harmlessEdits } from "../notes/edit-guard";
import { findLinks } from "../notes/find-links";
import { removeArchiveLink } from "../notes/link-edits";
import type { TextEdit } from "../ports";
import { LinkRules } from "../profiles/link-rules";
import type { Order } from "../stores/unfinished-runs";
import { eachNote, type UnreadableNote } from "./each-note";
import type { Engine } from "./engine";
import { journaledEdit } from "./journaled-edit";
import { changedLines, type NotePreview } from "./preview";

export interface Removal {
	links: number;
	previews: NotePreview[];
	unreadable: UnreadableNote[];
}

/** Removes the archive links that a tool wrote. One that a person labelled is theirs, and stays. */
export async function removeArchiveLinks(
	engine: Engine,
	order: Order,
	notes: string[],
	{ dryRun }: { dryRun: boolean },
): Promise<Removal> {
	const rules = new LinkRules(order);
	const editsFor = (note: string, text: string): { text: string; edits: TextEdit[] } => {
		const links = findLinks(text);
		const edits = rules.decide(note, text, links).flatMap((decision) => {
			const isOptedOut = "skip" in decision && decision.skip.reason === "opted-out";
			const { companion, link } = decision;
			const isOurs =
				companion?.hasToolLabel &&
				!isOptedOut &&
				(link.place === "text" || order.profile.editHeadings);
			return isOurs ? removeArchiveLink(text, companion.link) : [];
		});
		return { text, edits: harmlessEdits(text, links, edits) };
	};

	const work = async (): Promise<Removal> => {
		let links = 0;
		const previews: NotePreview[] = [];
		const { unreadable } = await eachNote(engine, notes, async (note) => {
			const { text, edits } = dryRun
				? editsFor(note, await engine.ports.notes.read(note))
				: await journaledEdit(engine, order, { note }, (current) => editsFor(note, current));
			links += edits.length;
			if (edits.length > 0) previews.push({ note, lines: changedLines(text, edits) });
		});
		return { links, previews, unreadable };
	};
	return dryRun ? work() : engine.stores.holding(work);
}
