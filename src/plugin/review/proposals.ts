import type { TFile } from "obsidian";
import type { Plan } from "../../archiving/plan/plan";
import { planInScope } from "../../archiving/plan/plan-in-scope";
import { type Forecast, forecastOf } from "../../archiving/report/forecast";
import { contentsOf, type PlanContents } from "../../archiving/review/contents";
import { narrowPlan, onlyLeavesOutMore } from "../../archiving/review/narrow-plan";
import type { Target } from "../../notes/targets";
import type { RunOptions } from "../../profiles/run-spec";
import { NoteScope } from "../../vault/scope";
import { type Context, runSpecFor } from "../context";

export interface Proposal {
	plan: Plan;
	forecast: Forecast;
	/** As of the last reading, so that what is unticked keeps its place and its count. */
	contents: PlanContents;
}

/** Plans one run again and again. The notes are read anew only when leaving out more cannot give the plan. */
export class Proposals {
	private readonly files: Map<string, TFile | null>;
	private reading: { inputs: string; proposal: Proposal } | undefined;
	private last: Proposal | undefined;

	constructor(
		private readonly context: Context,
		private readonly targets: Target[],
	) {
		this.files = new Map(targets.map(({ note }) => [note, context.app.vault.getFileByPath(note)]));
	}

	/** For the settings and the notes as they are now. */
	async propose(options: RunOptions): Promise<Proposal> {
		const { context, files, reading } = this;
		const { engine } = context;
		// A note may have been renamed since the review began.
		const pathOf = (note: string): string => files.get(note)?.path ?? note;
		const targets = this.targets.map((target) => ({ ...target, note: pathOf(target.note) }));
		const spec = runSpecFor(context, { ...options, namedNotes: options.namedNotes?.map(pathOf) });
		const scope = await NoteScope.load(engine, spec);
		const hostScope = await NoteScope.load(engine, {
			profile: { ...spec.profile, excludedPaths: [] },
		});
		const versions = [...files.values()].map((file) => [file?.path, file?.stat.mtime]);
		const inputs = JSON.stringify([options, spec.profileName, hostScope.revision, versions]);

		if (reading?.inputs === inputs) {
			if (this.last?.plan.spec.profile === spec.profile) return this.last;
			const { plan: wide, contents } = reading.proposal;
			if (onlyLeavesOutMore(wide.spec.profile, spec.profile)) {
				const plan = await narrowPlan(engine, wide, spec, scope, targets);
				return (this.last = { plan, contents, forecast: await forecastOf(engine, plan) });
			}
		}
		const plan = await planInScope(engine, spec, targets);
		const contents = await contentsOf(engine, plan, targets);
		this.last = { plan, contents, forecast: await forecastOf(engine, plan) };
		this.reading = { inputs, proposal: this.last };
		return this.last;
	}

	/** A run changes its plan, so a plan that was handed out is never proposed again. */
	forget(): void {
		this.reading = this.last = undefined;
	}
}
