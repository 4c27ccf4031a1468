import { newId } from "../../common/ids";
import type { UnfinishedRun } from "../../stores/unfinished-runs";
import type { Engine } from "../../vault/engine";
import { excludeTest } from "../../vault/scope";

/** Earlier runs without the notes that a command excludes. A run that has only such notes is passed over. */
export function withoutExcluded(
	{ layout }: Engine,
	runs: UnfinishedRun[],
	exclude?: string[],
): UnfinishedRun[] {
	const isExcluded = excludeTest(layout, exclude);
	return runs.flatMap(({ spec, targets }) => {
		const included = targets.filter(({ note }) => !isExcluded(note));
		return included.length === 0 && targets.length > 0 ? [] : { spec, targets: included };
	});
}

/**
 * A run is forgotten when it finishes, so the work in its excluded notes moves to a run of its own,
 * which a later command takes up. The vault must be locked.
 */
export function storeExcludedApart(
	{ layout, ports, stores: { runs } }: Engine,
	resumed: UnfinishedRun[],
	exclude?: string[],
): void {
	const isExcluded = excludeTest(layout, exclude);
	for (const { spec, targets } of runs.list()) {
		const excluded = targets.filter(({ note }) => isExcluded(note));
		if (excluded.length === 0 || !resumed.some((run) => run.spec.id === spec.id)) continue;
		const id = newId(ports.clock.now());
		runs.take(id);
		runs.putSpec({ ...spec, id });
		for (const target of excluded) {
			runs.putTarget(id, target);
			runs.removeTarget(spec.id, target.note);
		}
	}
}
