import type { SnapshotCriteria } from "../../chain/criteria";
import type { RunSpec } from "../../profiles/run-spec";
import { eachNote, type NotePass } from "../../vault/each-note";
import type { Engine } from "../../vault/engine";
import { loadLinkHistory } from "../plan/link-history";
import type { PlannedNote } from "../plan/plan";
import { Planner, type Share } from "../plan/planner";
import { type Forecast, Forecaster } from "./forecast";
import { LinkCounter } from "./summary";

/** Plans a run only to report it. Each note is handed over as it is read, and is not kept. */
export async function scanNotes(
	engine: Engine,
	spec: RunSpec,
	paths: string[],
	report: (note: PlannedNote) => void,
): Promise<NotePass & { forecast: Forecast }> {
	await engine.stores.usage.load();
	const forecaster = new Forecaster(engine, spec);
	// Most keys share one criteria object. Keeping a task for each would take an eighth of the scan's time.
	const criteriaByKey = new Map<string, SnapshotCriteria>();
	const share: Share = (key, task, isRefresh) => {
		const earlier = criteriaByKey.get(key);
		if (earlier && !isRefresh) return task;
		if (earlier) forecaster.addTask({ ...task, criteria: earlier }, -1);
		forecaster.addTask(task);
		criteriaByKey.set(key, task.criteria);
		return task;
	};
	const planner = new Planner(engine, spec, await loadLinkHistory(engine, spec), share);
	const counter = new LinkCounter();
	const pass = await eachNote(engine, paths, async (path) => {
		const note = await planner.plan({ note: path });
		counter.add(note);
		report(note);
	});
	return { ...pass, forecast: forecaster.forecast(pass.notesRead, counter) };
}
