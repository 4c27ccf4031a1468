import type { Plan } from "../../archiving/plan/plan";
import { planInScope } from "../../archiving/plan/plan-in-scope";
import { forecastOf } from "../../archiving/report/forecast";
import { providerIdOf, providersOf } from "../../profiles/chains";
import type { RunOptions } from "../../profiles/run-spec";
import { ARCHIVE_TODAY_WARNING } from "../../providers/archive-today";
import { type Context, runSpecFor } from "../context";
import { confirm } from "../dialogs/dialog";
import { confirmRun, verbOf } from "../dialogs/run-dialog";
import { tell, whileShowing } from "../notices";
import type { Review } from "../review/review";
import { lacksKeys, NO_KEYS, showProgressNotice } from "../run-notices";
import { openPanel } from "../view/open-panel";
import type { Scope } from "./scopes";

export function mayUseArchiveToday({ device, settings }: Context): boolean {
	return (
		device.current.acceptsArchiveToday || providersOf(settings.profile).includes("archiveToday")
	);
}

/** Asks once on each device, unless the user has put archive.today in the profile. */
export async function acceptsArchiveToday(context: Context): Promise<boolean> {
	if (mayUseArchiveToday(context)) return true;
	const isAccepted = await confirm(context, {
		title: "Use archive.today?",
		action: "Use it",
		paragraphs: [ARCHIVE_TODAY_WARNING],
	});
	if (isAccepted) context.device.set("acceptsArchiveToday", true);
	return isAccepted;
}

/** Starts a plan and puts its progress in front of the user. */
export async function startRun(
	context: Context,
	plan: Plan,
	afterwards?: () => unknown,
): Promise<void> {
	if (plan.spec.quiet && plan.tasks.length === 0) return;
	const run = context.runs.start(plan, afterwards);
	if (plan.tasks.length === 0 || plan.spec.quiet) return;
	if (!plan.spec.urgent) return openPanel(context, "run");
	if (lacksKeys(context, await forecastOf(context.engine, plan))) tell(NO_KEYS);
	if (run.state === "running") showProgressNotice(context, run);
}

/** Starts what the user has reviewed, without asking again. */
async function startReviewed(
	context: Context,
	review: Review,
	afterwards?: () => unknown,
): Promise<void> {
	const plan = await whileShowing("Starting…", () => review.takePlan());
	await startRun(context, plan, afterwards);
}

export function runOptionsFor(
	{ name, namedNotes, handPicked, isWide }: Scope,
	choices: Partial<RunOptions>,
): RunOptions {
	const title = `${verbOf(choices)} ${choices.job === "copy" ? "for " : ""}${name}`;
	return { namedNotes, handPicked, urgent: !isWide, ...choices, title };
}

/** Every archiving or copying command and menu item is this, with its own scope and options. */
export async function archive(
	context: Context,
	scope: Scope,
	choices: Partial<RunOptions> = {},
): Promise<void> {
	const { targets, isWide } = scope;
	const options = runOptionsFor(scope, choices);
	if (isWide && context.runs.activeNamed(options.title)) {
		tell("That run has been started already. Resume or cancel it in the Everlink panel.");
		return openPanel(context, "run");
	}
	if (
		choices.chain?.map(providerIdOf).includes("archiveToday") &&
		!(await acceptsArchiveToday(context))
	)
		return;
	if (!isWide && choices.rescue !== "dead")
		return startRun(
			context,
			await planInScope(context.engine, runSpecFor(context, options), targets),
		);
	const review = await confirmRun(context, options, targets);
	if (review) await startReviewed(context, review);
}
