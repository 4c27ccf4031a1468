import type { Target } from "../../notes/targets";
import type { RunSpec } from "../../profiles/run-spec";
import type { Engine } from "../../vault/engine";
import { NoteScope } from "../../vault/scope";
import type { Plan } from "./plan";
import { makePlan } from "./planner";

/** Plans the targets that the user has not left out, and counts the others. */
export async function planInScope(engine: Engine, spec: RunSpec, targets: Target[]): Promise<Plan> {
	const { included, excluded } = (await NoteScope.load(engine, spec)).select(targets);
	return { ...(await makePlan(engine, spec, included)), excluded };
}
