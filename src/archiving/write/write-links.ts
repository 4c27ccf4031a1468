import { groupBy } from "../../common/group-by";
import { NoteError } from "../../notes/note-text";
import type { Engine } from "../../vault/engine";
import { prepareEdit } from "../../vault/journaled-edit";
import type { Plan, PlannedLink, PlannedNote } from "../plan/plan";
import { archiveEdits } from "./archive-edits";
import { copyPathOf } from "./copy-results";
import { concludeLink } from "./results";

/** Journals a note's archive links, and resolves with what writes them and gives the links their results. */
export async function prepareLinks(
	engine: Engine,
	plan: Plan,
	{ target }: PlannedNote,
	links: PlannedLink[],
): Promise<() => Promise<void>> {
	const byUrl = groupBy(
		links.sort((a, b) => a.line - b.line),
		({ url }) => url,
	);
	const prepared = prepareEdit(engine, plan.spec, target, (note) =>
		archiveEdits(engine, plan, target, note, (url) => {
			const task = byUrl.get(url)?.[0]?.task;
			const copy = task && copyPathOf(task);
			return task?.outcome?.found ?? (copy === undefined ? undefined : { copy });
		}),
	);
	// A note that cannot be read is reported below, like one that cannot be written.
	await prepared.catch(() => undefined);
	return async () => {
		try {
			const edit = await prepared;
			const { results, present, places } = await edit();
			target.places = places;
			const resultsByUrl = groupBy(results, ({ url }) => url);
			for (const [url, planned] of byUrl) {
				const rest =
					present.has(url) && !resultsByUrl.has(url)
						? { status: "unchanged" as const }
						: { status: "gone" as const, reason: "the link was removed meanwhile" };
				planned.forEach((link, index) =>
					concludeLink(engine, link, resultsByUrl.get(url)?.[index] ?? rest),
				);
			}
		} catch (error) {
			if (!(error instanceof NoteError)) throw error;
			for (const link of links) {
				const done = link.task.outcome?.found ? "archived" : "copied";
				const fault = `The page is ${done}, but ${error.message}.`;
				concludeLink(engine, link, { status: error.missing ? "gone" : "failed" }, fault);
			}
		}
	};
}
