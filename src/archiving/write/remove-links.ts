import { changedLines, type NotePreview } from "../../notes/changed-lines";
import { dialectOf } from "../../notes/dialect";
import { findLinks } from "../../notes/find-links";
import { harmlessEdits } from "../../notes/guard/edit-guard";
import { removeArchiveLink } from "../../notes/link-edits";
import type { TextEdit } from "../../ports";
import { LinkRules } from "../../profiles/link-rules";
import type { RunSpec } from "../../profiles/run-spec";
import { eachNote, type UnreadableNote } from "../../vault/each-note";
import type { Engine } from "../../vault/engine";
import { clearUpAfterCrash, journaledEdit } from "../../vault/journaled-edit";

export interface Removal {
	links: number;
	previews: NotePreview[];
	unreadable: UnreadableNote[];
}

/** Removes the archive links that a tool wrote. One that a person labelled is theirs, and stays. */
export async function removeArchiveLinks(
	engine: Engine,
	spec: RunSpec,
	notes: string[],
	{ dryRun }: { dryRun: boolean },
): Promise<Removal> {
	const rules = new LinkRules(spec);
	const editsFor = (note: string, text: string): { text: string; edits: TextEdit[] } => {
		const dialect = dialectOf(note, engine.ports.notes);
		const links = findLinks(text, dialect);
		const edits = rules.decide(note, text, links).flatMap((decision) => {
			const isOptedOut = "skip" in decision && decision.skip.reason === "opted-out";
			const { archiveLink, link } = decision;
			const isOurs =
				archiveLink?.hasToolLabel &&
				!isOptedOut &&
				(link.place === "text" || link.place === "fixed" || spec.profile.editHeadings);
			return isOurs ? removeArchiveLink(text, archiveLink.link) : [];
		});
		return { text, edits: harmlessEdits(text, links, edits, dialect) };
	};

	const work = async (): Promise<Removal> => {
		if (!dryRun) await clearUpAfterCrash(engine);
		let links = 0;
		const previews: NotePreview[] = [];
		const { unreadable } = await eachNote(engine, notes, async (note) => {
			const { text, edits } = dryRun
				? editsFor(note, await engine.ports.notes.read(note))
				: await journaledEdit(engine, spec, { note }, (current) => editsFor(note, current));
			links += edits.length;
			if (edits.length > 0) previews.push({ note, lines: changedLines(text, edits) });
		});
		return { links, previews, unreadable };
	};
	return dryRun ? work() : engine.stores.holding(work);
}
