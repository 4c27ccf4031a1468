import type { Plan } from "../../archiving/plan/plan";
import { planInScope } from "../../archiving/plan/plan-in-scope";
import { type Forecast, forecastOf } from "../../archiving/report/forecast";
import { forecastLines } from "../../archiving/report/forecast-words";
import { lineOf, linkRowsOf } from "../../archiving/report/link-rows";
import { previewEdits } from "../../archiving/report/preview";
import { SNAPSHOT_CHOICES } from "../../profiles/profile";
import type { RunSpec } from "../../profiles/run-spec";
import { ARCHIVE_TODAY_WARNING } from "../../providers/archive-today";
import { unreadableOf } from "../../vault/each-note";
import { leftOutSentences } from "../../vault/scope";
import { refuseIfLocked } from "../../vault/status";
import { runOptionsFor } from "../commands/archive";
import { wholeVault } from "../commands/scopes";
import { type Context, runSpecFor } from "../context";
import { describeUnreadable, lacksKeys, NO_KEYS } from "../run-notices";
import { givenScope, SCOPE_FLAGS } from "./given-scope";
import { type Handler, type Reply, startedLine, STATUS_COMMAND } from "./handler";

/** What the dialog of the same palette command would have shown. */
function planLines(context: Context, plan: Plan, forecast: Forecast): string[] {
	const usesArchiveToday = forecast.services.some(({ provider }) => provider === "archiveToday");
	return [
		...forecastLines(forecast),
		...leftOutSentences(plan.excluded),
		...describeUnreadable(plan),
		...(usesArchiveToday ? [ARCHIVE_TODAY_WARNING] : []),
		...(lacksKeys(context, forecast) ? [NO_KEYS] : []),
	];
}

function planJson(plan: Plan, forecast: Forecast): object {
	return { summary: forecast, unreadable: unreadableOf([plan]), excluded: plan.excluded };
}

function dryRun(context: Context, plan: Plan, forecast: Forecast): Reply {
	const links = linkRowsOf([plan], false);
	return {
		lines: () => [
			...links.map(lineOf),
			...planLines(context, plan, forecast),
			"Dry run: nothing was sent or written.",
		],
		async json() {
			const edits = await previewEdits(context.engine, plan);
			return { ...planJson(plan, forecast), links, edits };
		},
	};
}

function refuseIfStarted({ runs }: Context, { title }: RunSpec): void {
	const run = runs.activeNamed(title);
	if (!run) return;
	throw new Error(
		run.state === "paused" || run.state === "stopped"
			? `"${title}" has been started already, and is ${run.state}. Resume or cancel it in the Everlink panel.`
			: `"${title}" is running already. \`${STATUS_COMMAND}\` shows its progress.`,
	);
}

export const archive: Handler = {
	description: "Start archiving the links of the whole vault, or of one note or folder",
	flags: {
		...SCOPE_FLAGS,
		snapshot: {
			value: SNAPSHOT_CHOICES.join("|"),
			description: "Which snapshot to link (default: as in the profile)",
		},
		"dry-run": { description: "List what would be done, and send and write nothing" },
	},
	async run(context, given) {
		const { app, engine, runs, settings } = context;
		const scope = givenScope(app, given) ?? wholeVault(app);
		const snapshot = SNAPSHOT_CHOICES.find((choice) => choice === given.snapshot);
		const spec = runSpecFor(context, runOptionsFor(scope, { snapshot }));
		const isDry = "dry-run" in given;
		if (!isDry) {
			await refuseIfLocked(engine);
			// The command may have launched Obsidian, and the same run may be left from the last start.
			if (!runs.hasLookedForUnfinished) await runs.resumeUnfinished(() => settings.trusted());
			refuseIfStarted(context, spec);
		}

		const plan = await planInScope(engine, spec, scope.targets);
		const problems = describeUnreadable(plan);
		if (plan.notesRead === 0 && problems.length > 0) throw new Error(problems.join(" "));
		const forecast = await forecastOf(engine, plan);
		if (isDry) return dryRun(context, plan, forecast);

		const started = plan.tasks.length > 0;
		if (started) {
			// Another call may have started the same run while this one was reading the notes.
			refuseIfStarted(context, spec);
			runs.start(plan);
		}
		const { id, title } = spec;
		return {
			lines: () => [
				...planLines(context, plan, forecast),
				...(started ? [startedLine(title)] : []),
			],
			json: () => ({ started, ...(started && { id, title }), ...planJson(plan, forecast) }),
		};
	},
};
