import { planInScope } from "../archiving/plan/plan-in-scope";
import { linkRowsOf } from "../archiving/report/link-rows";
import { makeRunSpec } from "../profiles/run-spec";
import { ARCHIVING_OPTIONS, carryOut, keysOf, runOptionsOf } from "./archiving";
import { invalidInput } from "./options/invalid-input";
import { readOptions } from "./options/read-options";
import { publicly, untilAborted } from "./public-errors";
import { textEngine } from "./text/text-engine";
import { textNote, textSettings } from "./text/text-note.mts";
import type { TextOptions, TextResult } from "./types";

const OPTIONS = [...ARCHIVING_OPTIONS, "dialect", "fileName", "settings"] as const;

/**
 * Archives the links in Markdown, and resolves with the same text plus its archive links. It reads
 * and writes no file. Calls share the archives' rate limits, so any number may run at once.
 */
export async function archiveText(text: string, options?: TextOptions): Promise<TextResult> {
	const given = readOptions("archiveText", options, OPTIONS);
	const { signal, dryRun, log } = given;
	return publicly(signal, () => {
		const note = textNote(text, given);
		const engine = textEngine(note, keysOf(given), (message) => log?.(message));
		const { notes, clock } = engine.ports;
		const spec = makeRunSpec(textSettings(given), runOptionsOf(given), clock.now());
		return untilAborted(engine, signal, async (): Promise<TextResult> => {
			const plan = await planInScope(engine, spec, [{ note: note.path }]);
			const [unreadable] = plan.unreadable;
			if (unreadable) throw invalidInput(`${note.path}: ${unreadable.reason}.`);
			const isFinished = !dryRun && (await carryOut(engine, plan, given));
			return {
				state: dryRun ? "dry-run" : isFinished ? "finished" : "offline",
				text: note.mark + (await notes.read(note.path)),
				links: linkRowsOf([plan], !dryRun).map(({ note: _, copy: __, ...link }) => link),
			};
		});
	});
}
