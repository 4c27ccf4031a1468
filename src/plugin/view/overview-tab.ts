import { SearchComponent } from "obsidian";
import { figure } from "../../common/wording";
import { describeProtection, type LinkStatus, type Overview } from "../../health/overview";
import { launch } from "../notices";
import { buildActions } from "./overview/actions";
import { buildLeftOut } from "./overview/left-out";
import { linkRow } from "./overview/link-rows";
import { type LinkList, summaryDrawer } from "./overview/summary";
import { addButton, rowsOf } from "./rows";
import type { Tab } from "./tab";
import { VirtualList } from "./virtual-list";

function matches({ link }: LinkStatus, words: string): boolean {
	return words === "" || `${link.url} ${link.note}`.toLowerCase().includes(words);
}

function headlineOf(overview: Overview | undefined): string {
	if (!overview) return "Reading notes…";
	if (overview.links.length > 0) return describeProtection(overview);
	return "No web links yet. Add one to a note, and it shows here.";
}

export const overviewTab: Tab = {
	title: "Overview",
	build(context, parent) {
		const { index } = context;
		let opened: LinkList | undefined;
		const open = (chosen?: LinkList): void => {
			opened = chosen;
			search.setValue("");
			update();
			(chosen ? back.buttonEl : figures.querySelector("button"))?.focus();
		};

		const front = parent.createDiv("everlink-cards");
		const headline = front.createDiv();
		const updateActions = buildActions(context, front);
		const figures = front.createDiv("everlink-cards");
		const drawSummary = summaryDrawer(figures, open);
		const updateLeftOut = buildLeftOut(context, front);

		const details = parent.createDiv("everlink-page");
		const heading = details.createDiv("everlink-heading");
		const back = addButton(heading, "Back", () => open());
		const title = heading.createDiv("everlink-card-title");
		const search = new SearchComponent(details)
			.setPlaceholder("Search links and notes")
			.onChange(() => update());
		search.inputEl.setAttribute("aria-label", "Search links and notes");
		const list = new VirtualList(details);

		const showList = (chosen: LinkList, all: LinkStatus[]): void => {
			const words = search.getValue().trim().toLowerCase();
			const links = all.filter((status) => chosen.includes(status) && matches(status, words));
			title.setText(`${chosen.name} (${figure(links.length)})`);
			list.show(
				rowsOf(links, (status) => linkRow(context, status)),
				words === "" ? "No links." : "No link matches. Try fewer words.",
			);
		};

		const update = (): void => {
			const { overview } = index;
			const hasLinks = overview !== undefined && overview.links.length > 0;
			front.toggle(!opened);
			details.toggle(opened !== undefined);
			headline.className = hasLinks ? "everlink-headline" : "everlink-empty";
			headline.setText(headlineOf(overview));
			updateActions(overview);
			figures.toggle(hasLinks);
			if (hasLinks) drawSummary(overview);
			updateLeftOut();
			if (opened) showList(opened, overview?.links ?? []);
		};
		launch(() => index.current());
		return update;
	},
};
