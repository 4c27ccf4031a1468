import { DropdownComponent } from "obsidian";
import type { Task, TaskState } from "../../archiving/plan/plan";
import type { Run } from "../../archiving/run/run";
import { isLost } from "../../archiving/write/results";
import { isoDay } from "../../common/wording";
import { describeSkip } from "../../profiles/skip";
import { archive } from "../commands/archive";
import { wholeVault } from "../commands/scopes";
import type { Context } from "../context";
import { jumpTo } from "./jump";
import { addButton, type Row, type Rows, rowsOf, type Tone } from "./rows";
import { buildRunCard } from "./run-card";
import { buildRunOffers } from "./run-offers";
import type { Tab } from "./tab";
import { VirtualList } from "./virtual-list";

const STATES: Record<TaskState, [badge: string, tone: Tone]> = {
	waiting: ["Waiting", "neutral"],
	looking: ["Looking up", "neutral"],
	queued: ["Queued", "neutral"],
	capturing: ["Capturing", "busy"],
	done: ["Archived", "good"],
	failed: ["Failed", "bad"],
	dropped: ["Left out", "warning"],
};

const FILTERS = {
	all: "All pages",
	open: "Still to do",
	capturing: "Being captured",
	done: "Archived",
	failed: "Failed",
	skipped: "Skipped links",
};
type Filter = keyof typeof FILTERS;

function taskRow(context: Context, run: Run, task: Task): Row {
	const [badge, tone] = isLost(task) ? (["Lost", "bad"] as const) : STATES[task.state];
	const [link] = task.links;
	const snapshot = task.state === "done" ? task.outcome?.found?.snapshot : undefined;
	const taken =
		snapshot && `${isoDay(snapshot.time)}, ${context.engine.providers.nameOf(snapshot.provider)}.`;
	const detail = [taken, link?.result?.reason ?? task.detail].filter(Boolean).join(" ");
	const isOpen = !run.isOver && !task.outcome && task.state !== "dropped";
	return {
		title: task.page,
		badge,
		tone,
		detail: detail || (link?.note.target.note ?? ""),
		open: () => link && jumpTo(context, link.note.target.note, link.url, link.line),
		actions: isOpen
			? [{ icon: "skip-forward", label: "Skip this page", run: () => run.drop(task) }]
			: [],
	};
}

function skippedRows(context: Context): Rows {
	const plans = context.runs.all.map(({ plan }) => plan);
	const skips = [
		...plans.flatMap(({ unreadable }) =>
			unreadable.map(({ note, reason }) => ({ note, reason, link: undefined })),
		),
		...plans.flatMap(({ notes }) =>
			notes.flatMap(({ target, skipped }) =>
				skipped.map((link) => ({ note: target.note, reason: "", link })),
			),
		),
	];
	return rowsOf(skips, ({ note, reason, link }) => ({
		title: link?.url ?? note,
		badge: "Skipped",
		tone: link ? "neutral" : "warning",
		detail: link ? `${describeSkip(link)} · ${note}` : reason,
		open: () => jumpTo(context, note, link?.url, link?.line),
		actions: [],
	}));
}

function rowsFor(context: Context, filter: Filter): Rows {
	if (filter === "skipped") return skippedRows(context);
	const fits = ({ state, outcome }: Task): boolean =>
		filter === "all" || (filter === "open" ? !outcome && state !== "dropped" : state === filter);
	const tasks = context.runs.all.flatMap((run) =>
		run.plan.tasks.filter(fits).map((task) => ({ run, task })),
	);
	return rowsOf(tasks, ({ run, task }) => taskRow(context, run, task));
}

export const runTab: Tab = {
	title: "Run",
	count: ({ runs }) => runs.active.length,
	build(context, parent) {
		const updateOffers = buildRunOffers(context, parent);
		const cards = parent.createDiv("everlink-cards");
		let filter: Filter = "all";
		const chooser = new DropdownComponent(parent).addOptions(FILTERS).onChange((value) => {
			filter = value as Filter;
			update();
		});
		chooser.selectEl.setAttribute("aria-label", "Show");
		const list = new VirtualList(parent);
		let shown: Run[] | undefined;
		let updateCards: (() => void)[] = [];

		const update = (): void => {
			const { all } = context.runs;
			if (all !== shown) {
				cards.empty();
				updateCards = (shown = all).map((run) => buildRunCard(context, cards, run));
				if (all.length === 0) {
					cards.createDiv({
						cls: "everlink-empty",
						text: "Nothing is running. You will see what a run would do before it starts.",
					});
					addButton(cards, "Archive all links in vault", () =>
						archive(context, wholeVault(context.app)),
					);
				}
			}
			updateOffers();
			for (const updateCard of updateCards) updateCard();
			chooser.selectEl.toggle(all.length > 0);
			list.show(
				rowsFor(context, filter),
				all.length > 0 ? "None in this run. Choose another list above." : "",
			);
		};
		return update;
	},
};
