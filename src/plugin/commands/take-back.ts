import { Notice } from "obsidian";
import type { Run } from "../../archiving/run/run";
import {
	describeUndo,
	describeUndoPreview,
	describeUndoProgress,
	previewUndo,
	tallyOfUndo,
	undoLastRun,
	type UndoProgress,
	type UndoReport,
} from "../../vault/undo";
import type { Context } from "../context";
import { confirm } from "../dialogs/dialog";
import { tell } from "../notices";

const SHOWN_MISSES = 20;

/** What a run's card shows in place of its figures. `progress` is present while the undo works. */
export interface UndoState {
	text: string;
	progress?: UndoProgress;
}

const undoStates = new WeakMap<Run, UndoState>();

export function undoStateOf(run: Run): UndoState | undefined {
	return undoStates.get(run);
}

/** Shows the undo's progress in a notice and on the run's card, and then its result on the card. */
async function undoInView({ engine, runs }: Context, undoId: string): Promise<UndoReport> {
	const run = runs.all.find(({ plan }) => plan.spec.id === undoId);
	const show = (state: UndoState): void => {
		if (run) undoStates.set(run, state);
		engine.changed();
	};
	const notice = new Notice("Undoing…", 0);
	try {
		const report = await undoLastRun(engine, undoId, (progress) => {
			const text = describeUndoProgress(progress);
			notice.setMessage(text);
			show({ text, progress });
		});
		show({
			text: `${tallyOfUndo(report).failed > 0 ? "Partly undone" : "Undone"}. ${describeUndo(report)}`,
		});
		return report;
	} catch (error) {
		if (run && undoStates.has(run))
			show({ text: "The undo was interrupted. Undo again to finish it." });
		throw error;
	} finally {
		notice.hide();
	}
}

/** The run that is named, or else the one that wrote last. */
export async function undo(context: Context, undoId?: string): Promise<void> {
	const { engine, runs } = context;
	const last = await previewUndo(engine, undoId);
	if (!last) return tell("There is no run to undo.");
	const paragraphs = [describeUndoPreview(last)];
	const title = undoId === undefined ? "Undo last run" : "Undo this run";
	if (!(await confirm(context, { title, action: "Undo", paragraphs }))) return;

	for (const run of runs.active)
		if (run.plan.spec.id === last.undoId) await runs.halt(run, "cancelled");
	const report = await undoInView(context, last.undoId);
	const misses = [
		...report.missed.map(({ note, text, reason }) => `${note}: ${text} (${reason})`),
		...(report.copies?.kept ?? []).map(({ path, reason }) => `${path} was kept (${reason})`),
	].slice(0, SHOWN_MISSES);
	if (misses.length === 0) return tell(describeUndo(report));
	await confirm(context, {
		title,
		action: "Close",
		dismiss: null,
		paragraphs: [describeUndo(report), ...misses],
	});
}
