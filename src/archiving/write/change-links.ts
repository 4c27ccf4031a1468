import { count } from "../../common/wording";
import { changedLines, type NotePreview } from "../../notes/changed-lines";
import { readNote } from "../../notes/formats/parse-note";
import type { ParsedNote } from "../../notes/formats/parsed-note";
import type { Link } from "../../notes/link";
import { withoutUnchangedEnds } from "../../notes/text-edits";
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
		const editsFor = (parsed: ParsedNote): { parsed: ParsedNote; edits: TextEdit[] } => {
			const { text } = parsed;
			const edits = rules.decide(parsed).flatMap((decision) => {
				const isOptedOut = "skip" in decision && decision.skip.reason === "opted-out";
				const { archiveLink, link } = decision;
				if (isOptedOut) return [];
				if (archiveLink) return editOf(text, link, archiveLink) ?? [];
				return change.editCopyLink?.(text, link, spec.profile) ?? [];
			});
			return { parsed, edits: parsed.harmlessEdits(edits) };
		};

		let links = 0;
		const previews: NotePreview[] = [];
		const { unreadable } = await eachNote(engine, notes, async (note) => {
			const { parsed, edits } = dryRun
				? editsFor(await readNote(engine.ports.notes, note))
				: await journaledEdit(engine, spec, { note }, editsFor);
			links += edits.length;
			// A preview must not strike out an address that stays.
			const shown = edits.map((edit) => withoutUnchangedEnds(parsed.text, edit));
			if (edits.length > 0) previews.push({ note, lines: changedLines(parsed, shown) });
		});
		return { links, previews, unreadable };
	};
	return dryRun ? work() : engine.stores.holding(work);
}

/** For example, "3 archive links in 2 notes". */
export function describeChanged({ links, previews }: ChangedLinks, preposition = "in"): string {
	return `${count(links, "archive link")} ${preposition} ${count(previews.length, "note")}`;
}
