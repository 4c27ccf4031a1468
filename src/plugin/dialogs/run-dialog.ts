import type { Plan } from "../../archiving/plan/plan";
import { planInScope } from "../../archiving/plan/plan-in-scope";
import { type Forecast, forecastOf } from "../../archiving/report/forecast";
import {
	describeEstimate,
	describeScope,
	describeServices,
} from "../../archiving/report/forecast-words";
import { previewEdits } from "../../archiving/report/preview";
import { describeSkips } from "../../archiving/report/summary";
import type { Target } from "../../notes/targets";
import type { RunOptions } from "../../profiles/run-spec";
import { ARCHIVE_TODAY_WARNING } from "../../providers/archive-today";
import { describeExcluded } from "../../vault/scope";
import { type Context, runSpecFor } from "../context";
import { launch } from "../notices";
import { describeUnreadable, lacksKeys, NO_KEYS } from "../run-notices";
import { ask } from "./dialog";
import { drawPreview } from "./preview";
import { offerArchiveChoices, offerRescueChoices } from "./run-choices";

const NOTHING_DEAD =
	'Run "Check links" first. A link counts as dead after three failed checks, three days apart; until then it is suspect.';

interface Proposal {
	plan: Plan;
	forecast: Forecast;
}

async function propose({ engine }: Context, plan: Plan): Promise<Proposal> {
	return { plan, forecast: await forecastOf(engine, plan) };
}

function drawForecast(context: Context, parent: HTMLElement, { plan, forecast }: Proposal): void {
	const hasWork = forecast.links > 0;
	parent.empty();
	parent.createEl("p", { cls: "everlink-lead", text: describeScope(forecast) });
	const list = parent.createEl("dl", "everlink-facts");
	const facts = {
		Skipped: describeSkips(forecast.skipped),
		"Left out": describeExcluded(plan.excluded),
		"Sent to": hasWork && describeServices(forecast),
		Time: hasWork && describeEstimate(forecast),
		Profile: plan.spec.profileName,
	};
	for (const [name, text] of Object.entries(facts)) {
		if (!text) continue;
		list.createEl("dt", { text: name });
		list.createEl("dd", { text });
	}
	const warnings = [
		...describeUnreadable(plan),
		lacksKeys(context, forecast) && NO_KEYS,
		forecast.services.some(({ provider }) => provider === "archiveToday") && ARCHIVE_TODAY_WARNING,
	];
	for (const text of warnings) if (text) parent.createEl("p", { cls: "everlink-warning", text });
	if (!hasWork && plan.spec.rescue) parent.createEl("p", { text: NOTHING_DEAD });
	if (!hasWork) return;
	const details = parent.createEl("details");
	details.createEl("summary", { text: "Preview the edits" });
	launch(() => drawPreview(details, previewEdits(context.engine, plan)));
}

export function verbOf({ rescue, force }: Partial<RunOptions>): string {
	return rescue ? "Rescue" : force ? "Force archive" : "Archive";
}

/** Shows what a run over many notes would do, lets the user adjust it, and resolves with its plan. */
export async function confirmRun(
	context: Context,
	first: Plan,
	options: RunOptions,
	targets: Target[],
): Promise<Plan | undefined> {
	const proposal = await propose(context, first);
	return ask(context, {
		title: options.title,
		action: verbOf(options),
		build(content, { setEnabled }) {
			let plan: Plan | undefined;
			let latest = 0;
			const show = (made: Proposal): void => {
				({ plan } = made);
				drawForecast(context, summary, made);
				setEnabled(plan.tasks.length > 0);
			};
			const planAgain = (choices: Partial<RunOptions>): void =>
				launch(async () => {
					const turn = ++latest;
					plan = undefined;
					setEnabled(false);
					const spec = runSpecFor(context, { ...options, ...choices });
					const made = await propose(context, await planInScope(context.engine, spec, targets));
					if (turn === latest) show(made);
				});
			(options.rescue ? offerRescueChoices : offerArchiveChoices)(content, first.spec, planAgain);
			const summary = content.createDiv({ attr: { "aria-live": "polite" } });
			show(proposal);
			return () => (plan?.tasks.length ? plan : undefined);
		},
	});
}
