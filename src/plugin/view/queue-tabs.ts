import { countFailures, listFailures } from "../../archiving/failed/failed-list";
import { groupBy } from "../../common/group-by";
import { duration } from "../../common/wording";
import { pendingSubmissions } from "../../vault/status";
import { clearFailed, exportFailed, retry, retryFailed } from "../commands/failed";
import { checkPending } from "../commands/pending";
import { jumpTo } from "./jump";
import { addButton, rowsOf } from "./rows";
import type { Tab } from "./tab";
import { VirtualList } from "./virtual-list";

export const pendingTab: Tab = {
	title: "Pending",
	count: ({ engine }) => pendingSubmissions(engine).length,
	build(context, parent) {
		const { engine, runs } = context;
		const buttons = parent.createDiv("everlink-buttons");
		addButton(buttons, "Check now", () => checkPending(context));
		const list = new VirtualList(parent);
		return () => {
			const pending = pendingSubmissions(engine);
			const pages = new Set(pending.map(({ page }) => page));
			const tasks = groupBy(
				runs.active.flatMap(({ plan }) => plan.tasks.filter(({ page }) => pages.has(page))),
				({ page }) => page,
			);
			buttons.toggle(pending.length > 0);
			const rows = rowsOf(pending, ({ provider, page, submittedAt }) => {
				const link = tasks.get(page)?.[0]?.links[0];
				return {
					title: page,
					badge: "Pending",
					tone: "busy",
					detail: `Sent to ${engine.providers.nameOf(provider)} ${duration(engine.ports.clock.now() - submittedAt)} ago`,
					open: link && (() => jumpTo(context, link.note.target.note, link.url, link.line)),
					actions: [],
				};
			});
			list.show(
				rows,
				"Nothing is pending. A page waits here from its submission until the archive has its snapshot.",
			);
		};
	},
};

export const failedTab: Tab = {
	title: "Failed",
	count: ({ engine }) => countFailures(engine),
	build(context, parent) {
		const buttons = parent.createDiv("everlink-buttons");
		addButton(buttons, "Retry all", () => retryFailed(context, false));
		addButton(buttons, "Export", () => exportFailed(context));
		addButton(buttons, "Clear", () => clearFailed(context));
		const list = new VirtualList(parent);
		return () => {
			const failures = listFailures(context.engine).reverse();
			buttons.toggle(failures.length > 0);
			const rows = rowsOf(failures, (failure) => ({
				title: failure.url,
				badge: failure.retryCanHelp ? "May work later" : "Refused",
				tone: failure.retryCanHelp ? "warning" : "bad",
				detail: `${failure.reason} · ${failure.note}`,
				open: () => jumpTo(context, failure.note, failure.url),
				actions: [
					{
						icon: "refresh-cw",
						label: "Retry this link",
						run: () => retry(context, [failure], false),
					},
				],
			}));
			list.show(
				rows,
				"No links have failed. Any that do are listed here, with the reason and a way to retry.",
			);
		};
	},
};
