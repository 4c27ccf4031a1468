import { figure } from "../../common/wording";
import { domainOf, type Overview } from "../../health/overview";
import type { Step } from "./step";

function drawFigures(parent: HTMLElement, { links, counts }: Overview): void {
	parent.empty();
	if (links.length === 0) {
		parent.createEl("p", {
			text: "This vault has no web links yet. Everlink can protect the ones that you add.",
		});
		return;
	}
	const sites = new Set(links.map(({ link }) => domainOf(link)).filter(Boolean)).size;
	const figures: [number, string][] = [
		[links.length, links.length === 1 ? "link" : "links"],
		[sites, sites === 1 ? "site" : "sites"],
		[counts.protected, "protected"],
	];
	const row = parent.createDiv("everlink-guide-figures");
	for (const [amount, name] of figures) {
		const box = row.createDiv();
		box.createEl("strong", { text: figure(amount) });
		box.createSpan({ text: ` ${name}` });
	}
}

export const linksStep: Step = {
	id: "links",
	title: "Keep your links alive",
	build({ index }, body) {
		body.createEl("p", {
			text: "Web pages move and vanish. Everlink finds or makes a snapshot of each page, and puts it beside your link.",
		});
		const found = body.createDiv({ text: "Reading your notes…", attr: { "aria-live": "polite" } });
		body.createEl("p", {
			cls: "everlink-muted",
			text: "Setting up takes a minute. No link is sent and no note is changed until you say so.",
		});
		let drawn: Overview | undefined;
		return {
			update() {
				const { overview } = index;
				if (overview && overview !== drawn) drawFigures(found, overview);
				drawn = overview;
				return { text: "Get started" };
			},
		};
	},
};
