import { readNote } from "../../notes/formats/parse-note";
import type { ParsedNote } from "../../notes/formats/parsed-note";
import type { Span } from "../../notes/link";
import type { Decision } from "../../profiles/link-rules";
import type { Engine } from "../../vault/engine";
import { reversal } from "../../vault/reversal";
import type { Plan } from "./plan";

/** A note as it would be without the edits of one run that still stand in it exactly as they were written. */
export interface WithoutRun {
	note: ParsedNote;
	/** Where each of those edits is in the note, and what it takes the place of in `note`. */
	edits: { now: Span; was: Span }[];
}

/** The undo journal tells which archive links a run wrote, even after a crash. */
export function withoutRun({ stores }: Engine, runId: string, note: ParsedNote): WithoutRun {
	const writes = stores.journal
		.writesOf(runId)
		.flatMap(([, write]) => (write.note === note.path ? write : []));
	const [last] = writes;
	const changes = writes.flatMap((write) => write.changes);
	const reverted = last ? reversal(note, { ...last, changes, certain: true }).edits : [];
	let shift = 0;
	const edits = reverted.map(({ start, end, text: was }) => {
		const from = start + shift;
		shift += was.length - (end - start);
		return { now: { start, end }, was: { start: from, end: from + was.length } };
	});
	return { note: note.after(reverted), edits };
}

/** The URLs of a note that a refresh may serve: those whose archive link this run wrote, and those that are on record only. */
export async function refreshableUrls(
	engine: Engine,
	{ spec, rules }: Pick<Plan, "spec" | "rules">,
	path: string,
): Promise<Set<string>> {
	const note = await readNote(engine.ports.notes, path);
	const now = rules.decide(note);
	// A URL is the run's own if more of its links would lack an archive link without the run.
	const lacking = new Map<string, number>();
	const count = (decisions: Decision[], step: number): void => {
		for (const each of decisions)
			if (!("skip" in each) && !each.protection)
				lacking.set(each.link.url, (lacking.get(each.link.url) ?? 0) + step);
	};
	count(rules.decide(withoutRun(engine, spec.id, note).note), 1);
	count(now, -1);
	const own = [...lacking].flatMap(([url, links]) => (links > 0 ? url : []));
	return new Set([...own, ...now.filter(isOnRecord).map(({ link }) => link.url)]);
}

function isOnRecord(decision: Decision): boolean {
	if (!("skip" in decision)) return decision.action === "record";
	const { skip, archiveLink, property } = decision;
	return skip.reason === "already-archived" && !archiveLink && !property?.sibling?.value;
}
