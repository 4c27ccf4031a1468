import { describeEstimate, describeServices } from "../../archiving/report/forecast-words";
import { describeSkips } from "../../archiving/report/summary";
import { ARCHIVE_TODAY_WARNING } from "../../providers/archive-today";
import { describeExcluded } from "../../vault/scope";
import type { Context } from "../context";
import { describeUnreadable, lacksKeys, NO_KEYS } from "../run-notices";
import type { Proposal } from "./proposals";

/** Says who gets the links, how long that takes and what is not sent. */
export function drawFacts(
	context: Context,
	parent: HTMLElement,
	{ plan, forecast }: Proposal,
): void {
	const hasWork = forecast.links > 0;
	parent.empty();
	const list = parent.createEl("dl", "everlink-facts");
	const facts = {
		"Sent to": hasWork && describeServices(forecast),
		Time: hasWork && describeEstimate(forecast),
		Skipped: describeSkips(forecast.skipped),
		"Left out": describeExcluded(plan.excluded),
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
}
