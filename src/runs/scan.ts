import type { Wish } from "../providers/wish";
import type { Order } from "../stores/unfinished-runs";
import { eachNote, type NotePass } from "./each-note";
import type { Engine } from "./engine";
import { type Forecast, Forecaster } from "./forecast";
import { knowledgeFor } from "./knowledge";
import type { PlannedNote } from "./plan";
import { Planner, type Share } from "./planner";
import { LinkCounter } from "./summary";

/** Plans a run only to report it. Each note is handed over as it is read, and is not kept. */
export async function scanNotes(
	engine: Engine,
	order: Order,
	paths: string[],
	report: (note: PlannedNote) => void,
): Promise<NotePass & { forecast: Forecast }> {
	const forecaster = new Forecaster(engine, order);
	// Most keys share one wish. Keeping a task for each would take an eighth of the scan's time.
	const wishes = new Map<string, Wish>();
	const share: Share = (key, task, isRefresh) => {
		const earlier = wishes.get(key);
		if (earlier && !isRefresh) return task;
		if (earlier) forecaster.addTask({ ...task, wish: earlier }, -1);
		forecaster.addTask(task);
		wishes.set(key, task.wish);
		return task;
	};
	const planner = new Planner(engine, order, await knowledgeFor(engine, order), share);
	const counter = new LinkCounter();
	const pass = await eachNote(engine, paths, async (path) => {
		const note = await planner.plan({ note: path });
		counter.add(note);
		report(note);
	});
	return { ...pass, forecast: forecaster.forecast(pass.notesRead, counter) };
}
