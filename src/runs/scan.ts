import { lineCounter } from "../notes/line-numbers";
import { type Decision, LinkRules } from "../profiles/link-rules";
import type { Order } from "../stores/unfinished-runs";
import { eachNote, type NotePass } from "./each-note";
import type { Engine } from "./engine";
import type { Scope } from "./forecast";
import { knowledgeFor } from "./knowledge";
import { SkipCounter } from "./summary";

/** Reports each link's fate as its note is read. Unlike a plan, it keeps nothing but the counts. */
export async function scanNotes(
	engine: Engine,
	order: Order,
	paths: string[],
	report: (note: string, line: number, decision: Decision) => void,
): Promise<Scope & NotePass> {
	const rules = new LinkRules(order, await knowledgeFor(engine, order));
	const pages = new Set<string>();
	const skips = new SkipCounter();
	let [links, notes] = [0, 0];
	const pass = await eachNote(engine, paths, async (note) => {
		const text = await engine.ports.notes.read(note);
		const lineAt = lineCounter(text);
		const linksBefore = links;
		for (const decision of rules.decide(note, text)) {
			report(note, lineAt(decision.link.start), decision);
			if ("skip" in decision) {
				skips.add(decision.skip);
			} else {
				links++;
				pages.add(decision.page);
			}
		}
		if (links > linksBefore) notes++;
	});
	const { snapshot } = order;
	return { ...pass, notes, links, pages: pages.size, skipped: skips.counts(), snapshot };
}
