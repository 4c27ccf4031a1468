import { groupBy } from "../../common/group-by";
import { duration } from "../../common/wording";
import { pendingSubmissions } from "../../vault/status";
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
