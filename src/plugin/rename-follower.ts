import type { Plan } from "../archiving/plan/plan";
import { groupBy } from "../common/group-by";
import type { Target } from "../notes/targets";
import type { Engine } from "../vault/engine";
import { followRenames } from "../vault/renames";
import { launch } from "./notices";

/** Keeps plans and stores pointing at their notes. A renamed folder reports each note, so a step must cost little. */
export class RenameFollower {
	private readonly targets = new WeakMap<Plan, Map<string, Target[]>>();
	/** From a note's path to the one that the stores still know it by. */
	private origins = new Map<string, string>();

	constructor(private readonly engine: Engine) {}

	renamed(from: string, to: string, plans: Plan[]): void {
		for (const plan of plans) this.moveIn(plan, from, to);
		const isFirst = this.origins.size === 0;
		const origin = this.origins.get(from) ?? from;
		this.origins.delete(from);
		this.origins.set(to, origin);
		if (isFirst) launch(() => followRenames(this.engine, () => this.takeRenames()));
	}

	private moveIn(plan: Plan, from: string, to: string): void {
		const byNote =
			this.targets.get(plan) ??
			groupBy(
				plan.notes.map(({ target }) => target),
				({ note }) => note,
			);
		this.targets.set(plan, byNote);
		const moved = byNote.get(from);
		if (!moved) return;
		for (const target of moved) target.note = to;
		byNote.delete(from);
		byNote.set(to, moved);
	}

	private takeRenames(): Map<string, string> {
		const renames = new Map([...this.origins].map(([path, origin]) => [origin, path]));
		this.origins = new Map();
		return renames;
	}
}
