import type { Plan } from "../../../archiving/plan/plan";
import { type CopyRow, copyRowsOf, copyTallyOf } from "../../../archiving/report/copy-rows";
import { copyFinder } from "../../../health/copies";
import type { Engine } from "../../../vault/engine";

/** The pages of a plan that has not run. Those without a copy are `waiting`. */
export function plannedCopies(engine: Engine, plan: Plan): CopyRow[] {
	const copyOf = copyFinder(engine, plan.spec.profile);
	return copyRowsOf([plan]).map((row) => {
		const copy = copyOf(row.url);
		return copy ? { ...row, status: "existing", file: copy.path } : row;
	});
}

/** The JSON of `copy`, which lists pages where that of `archive` lists links. */
export function copyJson(plans: Plan[]): object {
	const copies = copyRowsOf(plans);
	return { summary: copyTallyOf(copies), copies };
}
