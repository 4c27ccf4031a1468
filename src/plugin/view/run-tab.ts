import { DropdownComponent } from "obsidian";
import type { Run } from "../../archiving/run/run";
import { archive } from "../commands/archive";
import { wholeVault } from "../commands/scopes";
import { undoStateOf } from "../commands/take-back";
import { type ListId, LISTS, runRows } from "./results/run-lists";
import { addButton } from "./rows";
import { buildRunCard } from "./run-card";
import { buildRunOffers } from "./run-offers";
import type { Tab } from "./tab";
import { VirtualList } from "./virtual-list";

export const runTab: Tab = {
	title: "Run",
	count: ({ runs }) => runs.active.length,
	build(context, parent) {
		const updateOffers = buildRunOffers(context, parent);
		const cards = parent.createDiv("everlink-cards");
		let listId: ListId = "all";
		/** The run whose figure was clicked. Otherwise the lists are those of all runs. */
		let chosenRun: Run | undefined;
		const openList = (id: ListId, run?: Run): void => {
			[listId, chosenRun] = [id, run];
			chooser.setValue(id);
			update();
		};
		const chooser = new DropdownComponent(parent)
			.addOptions(LISTS)
			.onChange((value) => openList(value as ListId));
		chooser.selectEl.setAttribute("aria-label", "Show");
		const list = new VirtualList(parent);
		let shown: Run[] | undefined;
		let updateCards: (() => void)[] = [];

		const update = (): void => {
			const { all } = context.runs;
			if (all !== shown) {
				cards.empty();
				chosenRun = undefined;
				updateCards = (shown = all).map((run) =>
					buildRunCard(context, cards, run, (id) => openList(id, run)),
				);
				if (all.length === 0) {
					cards.createDiv({
						cls: "everlink-empty",
						text: "Nothing is running. You will see what a run would do before it starts.",
					});
					addButton(cards, "Archive all links in vault", () =>
						archive(context, wholeVault(context.app)),
					).setCta();
				}
			}
			updateOffers();
			for (const updateCard of updateCards) updateCard();
			const listed = (chosenRun ? [chosenRun] : all).filter((run) => !undoStateOf(run));
			chooser.selectEl.toggle(listed.length > 0);
			list.show(
				runRows(context, listed, listId),
				listed.length > 0 ? "None in this run. Choose another list above." : "",
			);
		};
		return update;
	},
};
