import { count, figure } from "../../common/wording";
import { describeProtection, type Overview, type Standing, STANDINGS } from "../../health/overview";
import { STANDING_NAMES } from "./link-rows";

export type Selection = { standing: Standing } | { domain: string };

const SHOWN_DOMAINS = 6;

function addEntry(
	parent: HTMLElement,
	name: string,
	amount: string,
	onClick: () => void,
): HTMLElement {
	const button = parent.createEl("button", {
		cls: "everlink-entry",
		attr: { "aria-label": `${name}: ${amount}` },
	});
	button.createSpan({ cls: "everlink-entry-name", text: name });
	button.createSpan({ cls: "everlink-muted", text: amount });
	button.addEventListener("click", onClick);
	return button;
}

/** Returns what draws the figures. It leaves them alone while they are the same, so that they keep the focus. */
export function summaryDrawer(
	parent: HTMLElement,
	onSelect: (selection: Selection) => void,
): (overview: Overview | undefined) => void {
	let drawn: string | undefined;
	return (overview) => {
		const domains = overview?.domains.slice(0, SHOWN_DOMAINS) ?? [];
		const look = JSON.stringify([overview?.counts, domains]);
		if (look === drawn) return;
		drawn = look;
		parent.empty();
		if (!overview || overview.links.length === 0) {
			const text = overview
				? "No web links yet. Add one to a note, and it shows here."
				: "Reading notes…";
			return void parent.createDiv({ cls: "everlink-empty", text });
		}
		parent.createDiv({ cls: "everlink-headline", text: describeProtection(overview) });
		const bar = parent.createDiv({ cls: "everlink-bar", attr: { "aria-hidden": "true" } });
		const legend = parent.createDiv();
		for (const standing of STANDINGS) {
			const links = overview.counts[standing];
			if (links > 0)
				bar.createDiv(`is-${standing}`).setCssProps({ "--everlink-share": String(links) });
			addEntry(legend, STANDING_NAMES[standing], figure(links), () =>
				onSelect({ standing }),
			).addClasses(["has-dot", `is-${standing}`]);
		}
		if (domains.length === 0) return;
		parent.createDiv({ cls: "everlink-card-title", text: "Domains most at risk" });
		const list = parent.createDiv();
		for (const { domain, exposed, ailing } of domains) {
			addEntry(
				list,
				domain,
				ailing > 0 ? `${figure(ailing)} of ${figure(exposed)} failing` : count(exposed, "link"),
				() => onSelect({ domain }),
			);
		}
	};
}
