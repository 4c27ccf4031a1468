import { describeEstimate, describeServices } from "../../archiving/report/forecast-words";
import { describeSkips } from "../../archiving/report/summary";
import { diskSpace } from "../../common/wording";
import { ARCHIVE_TODAY_WARNING } from "../../providers/archive-today";
import { describeExcluded } from "../../vault/scope";
import type { Context } from "../context";
import { describeUnreadable, lacksKeys, NO_KEYS } from "../run-notices";
import type { Proposal } from "./proposals";

function drawTerms(parent: HTMLElement, terms: Record<string, string | undefined>): void {
	const list = parent.createEl("dl", "everlink-facts");
	for (const [name, text] of Object.entries(terms)) {
		if (!text) continue;
		list.createEl("dt", { text: name });
		list.createEl("dd", { text });
	}
}

/** Says who gets the links and how much time and disk space that takes. What matters less goes into `below`. */
export function drawFacts(
	context: Context,
	parent: HTMLElement,
	{ plan, forecast }: Proposal,
	{ below = parent, asksForKeys = true } = {},
): void {
	const warn = (place: HTMLElement, text: string): unknown =>
		place.createEl("p", { cls: "everlink-warning", text });
	parent.empty();
	below.empty();
	const { links, bytes } = forecast;
	const folder = plan.spec.profile.copiesFolder;
	if (links > 0)
		drawTerms(parent, {
			"Sent to": describeServices(forecast),
			Time: describeEstimate(forecast),
			"Disk space": bytes ? `About ${diskSpace(bytes)}, in the folder "${folder}"` : undefined,
		});
	if (forecast.services.some(({ provider }) => provider === "archiveToday"))
		warn(parent, ARCHIVE_TODAY_WARNING);
	if (asksForKeys && lacksKeys(context, forecast)) warn(parent, NO_KEYS);
	drawTerms(below, {
		Skipped: describeSkips(forecast.skipped),
		"Left out": describeExcluded(plan.excluded),
		Profile:
			Object.keys(context.settings.current.profiles).length > 1 ? plan.spec.profileName : undefined,
	});
	for (const text of describeUnreadable(plan)) warn(below, text);
}
