import { SearchComponent } from "obsidian";
import { figure } from "../../common/wording";
import { domainOf, type LinkStanding } from "../../health/overview";
import { archive } from "../commands/archive";
import { checkLinks, exportOverview, rescueVault } from "../commands/health";
import { wholeVault } from "../commands/scopes";
import { launch } from "../notices";
import { linkRow, STANDING_NAMES } from "./link-rows";
import { type Selection, summaryDrawer } from "./overview-summary";
import { addButton, rowsOf } from "./rows";
import type { Tab } from "./tab";
import { VirtualList } from "./virtual-list";

function isSelected(
	{ link, standing }: LinkStanding,
	selection: Selection,
	search: string,
): boolean {
	const fits =
		"standing" in selection
			? standing === selection.standing
			: standing !== "protected" && domainOf(link) === selection.domain;
	return fits && (search === "" || `${link.url} ${link.note}`.toLowerCase().includes(search));
}

export const overviewTab: Tab = {
	title: "Overview",
	build(context, parent) {
		const { app, index, checks } = context;
		let selection: Selection | undefined;
		const select = (chosen?: Selection): void => {
			selection = chosen;
			search.setValue("");
			update();
			(chosen ? back.buttonEl : front.querySelector("button"))?.focus();
		};

		const front = parent.createDiv("everlink-cards");
		const drawSummary = summaryDrawer(front.createDiv("everlink-cards"), select);
		const checking = front.createDiv("everlink-card");
		const checked = checking.createDiv();
		const bar = checking.createEl("progress", { attr: { "aria-label": "Progress of the check" } });
		addButton(checking, "Stop", () => checks.stop());
		const buttons = front.createDiv("everlink-grid");
		addButton(buttons, "Archive all", () => archive(context, wholeVault(app)));
		addButton(buttons, "Check links", () => checkLinks(context, wholeVault(app)));
		addButton(buttons, "Rescue", () => rescueVault(context));
		addButton(buttons, "Export", () => exportOverview(context));

		const details = parent.createDiv("everlink-page");
		const heading = details.createDiv("everlink-heading");
		const back = addButton(heading, "Back", () => select());
		const title = heading.createDiv("everlink-card-title");
		const search = new SearchComponent(details)
			.setPlaceholder("Search links and notes")
			.onChange(() => update());
		search.inputEl.setAttribute("aria-label", "Search links and notes");
		const list = new VirtualList(details);

		const update = (): void => {
			const overview = index.overview;
			front.toggle(!selection);
			details.toggle(selection !== undefined);
			drawSummary(overview);
			const { settled = 0, total = 0 } = checks.current ?? {};
			checking.toggle(checks.isBusy);
			checked.setText(`Checking links: ${figure(settled)} of ${figure(total)} pages`);
			[bar.max, bar.value] = [Math.max(total, 1), settled];
			const chosen = selection;
			if (!chosen) return;
			const words = search.getValue().trim().toLowerCase();
			const links = overview?.links.filter((entry) => isSelected(entry, chosen, words)) ?? [];
			title.setText(
				`${"standing" in chosen ? STANDING_NAMES[chosen.standing] : chosen.domain} (${figure(links.length)})`,
			);
			list.show(
				rowsOf(links, (entry) => linkRow(context, entry)),
				words === ""
					? 'None. "Check links" keeps this list current.'
					: "No link matches. Try fewer words.",
			);
		};
		launch(() => index.current());
		return update;
	},
};
