import { count } from "../../common/wording";
import { changedLines, type NotePreview } from "../../notes/changed-lines";
import { dialectOf } from "../../notes/dialect";
import { findLinks } from "../../notes/find-links";
import { harmlessEdits } from "../../notes/guard/edit-guard";
import type { Link } from "../../notes/link";
import type { TextEdit } from "../../ports";
import type { ExistingArchiveLink } from "../../profiles/archive-links";
import { LinkRules } from "../../profiles/link-rules";
import type { Profile } from "../../profiles/profile";
import type { RunSpec } from "../../profiles/run-spec";
import { eachNote, type UnreadableNote } from "../../vault/each-note";
import type { Engine } from "../../vault/engine";
import { clearUpAfterCrash, journaledEdit } from "../../vault/journaled-edit";

/** Gives the edit for one link's archive link, or `undefined` to leave it as it is. */
export type LinkEditor = (
	text: string,
	link: Link,
	archiveLink: ExistingArchiveLink,
) => TextEdit | undefined;

/** A change to the archive links that notes have already. It sends nothing. */
export interface LinkChange {
	verb: "Remove" | "Relabel";
	past: "Removed" | "Relabelled";
	/** Stands between the links and the notes in a sentence. */
	preposition: "from" | "in";
	editor(engine: Engine, profile: Profile): LinkEditor | Promise<LinkEditor>;
	/** Gives the edit for a link that has no archive link, but may be followed by a link to its copy. */
	editCopyLink?(text: string, link: Link, profile: Profile): TextEdit | undefined;
}

export interface ChangedLinks {
	links: number;
	previews: NotePreview[];
	unreadable: UnreadableNote[];
}

/** Makes the change in these notes as one run that can be undone. A dry run only previews it. */
export function changeArchiveLinks(
	engine: Engine,
	spec: RunSpec,
	notes: string[],
	{ change, dryRun }: { change: LinkChange; dryRun: boolean },
): Promise<ChangedLinks> {
	const work = async (): Promise<ChangedLinks> => {
		if (!dryRun) await clearUpAfterCrash(engine);
		const rules = new LinkRules(spec);
		const editOf = await change.editor(engine, spec.profile);
		const editsFor = (note: string, text: string): { text: string; edits: TextEdit[] } => {
			const dialect = dialectOf(note, engine.ports.notes);
			const links = findLinks(text, dialect);
			const edits = rules.decide(note, text, links).flatMap((decision) => {
				const isOptedOut = "skip" in decision && decision.skip.reason === "opted-out";
				const { archiveLink, link } = decision;
				if (isOptedOut) return [];
				if (archiveLink) return editOf(text, link, archiveLink) ?? [];
				return change.editCopyLink?.(text, link, spec.profile) ?? [];
			});
			return { text, edits: harmlessEdits(text, links, edits, dialect) };
		};

		let links = 0;
		const previews: NotePreview[] = [];
		const { unreadable } = await eachNote(engine, notes, async (note) => {
			const { text, edits } = dryRun
				? editsFor(note, await engine.ports.notes.read(note))
				: await journaledEdit(engine, spec, { note }, (current) => editsFor(note, current));
			links += edits.length;
			const shown = edits.map((edit) => withoutUnchangedEnds(text, edit));
			if (edits.length > 0) previews.push({ note, lines: changedLines(text, shown) });
		});
		return { links, previews, unreadable };
	};
	return dryRun ? work() : engine.stores.holding(work);
}

/** An edit spans its whole link for the guard's sake, but a preview must not strike out an address that stays. */
function withoutUnchangedEnds(source: string, { start, end, text }: TextEdit): TextEdit {
	const most = Math.min(end - start, text.length);
	let [head, tail] = [0, 0];
	while (tail < most && source[end - 1 - tail] === text.at(-1 - tail)) tail++;
	while (head < most - tail && source[start + head] === text[head]) head++;
	return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

/** For example, "3 archive links in 2 notes". */
export function describeChanged({ links, previews }: ChangedLinks, preposition = "in"): string {
	return `${count(links, "archive link")} ${preposition} ${count(previews.length, "note")}`;
}
