import type { FailureGroup, GroupId } from "../../../archiving/causes/causes";
import { isHelpedByCopy } from "../../../archiving/causes/helped-by-copy";
import { count } from "../../../common/wording";
import type { Failure } from "../../../stores/failed-log";
import { clearFailed, exportFailed, retry, retryFailed } from "../../commands/failed";
import type { Context } from "../../context";
import { jumpTo } from "../jump";
import { addButton, type Row, rowsOf } from "../rows";
import type { Tab } from "../tab";
import { VirtualList } from "../virtual-list";
import { failureGroups } from "./failure-watch";
import { copyFailed, remedyButton } from "./remedies";

function failureRow(context: Context, failure: Failure): Row {
	const { url, note, reason, retryCanHelp, links = 1 } = failure;
	return {
		title: url,
		badge: links > 1 ? `${count(links, "link")} failed` : "Failed",
		tone: retryCanHelp ? "warning" : "bad",
		detail: `${reason} · ${note}`,
		open: () => jumpTo(context, note, url),
		actions: [
			{ icon: "refresh-cw", label: "Retry this link", run: () => retry(context, [failure], false) },
		],
	};
}

/** One cause with its count and its actions. Returns what brings it up to date. */
function buildGroup(
	context: Context,
	parent: HTMLElement,
	group: FailureGroup,
	onOpen: () => void,
): (now: FailureGroup, chosen: GroupId | undefined) => void {
	let { failures } = group;
	const element = parent.createDiv("everlink-cause");
	const opener = element.createEl("button", "everlink-figure");
	const amount = opener.createEl("strong");
	opener.createSpan({ text: group.title });
	opener.addEventListener("click", onOpen);
	const actions = element.createDiv("everlink-cause-actions");
	const copying = isHelpedByCopy(group.id)
		? addButton(actions, "Save copies", () => copyFailed(context, failures))
		: undefined;
	const action = addButton(actions, "", () =>
		remedyButton(context, group.remedy, failures).run(context, failures),
	);
	if (!element.previousElementSibling) (copying ?? action).setCta();
	return (now, chosen) => {
		({ failures } = now);
		element.toggle(chosen === undefined || chosen === group.id);
		opener.setAttribute("aria-pressed", String(chosen === group.id));
		amount.setText(count(now.links, "link"));
		action.setButtonText(remedyButton(context, group.remedy, failures).label);
	};
}

export const failedTab: Tab = {
	title: "Failed",
	count: (context) => failureGroups(context).reduce((sum, { links }) => sum + links, 0),
	build(context, parent) {
		let chosen: GroupId | undefined;
		const choose = (id?: GroupId): void => {
			chosen = id === chosen ? undefined : id;
			update();
		};
		const causes = parent.createDiv("everlink-causes");
		const buttons = parent.createDiv("everlink-buttons");
		const back = addButton(buttons, "All causes", () => choose());
		const forAll = [
			addButton(buttons, "Retry all", () => retryFailed(context, false)),
			addButton(buttons, "Export", () => exportFailed(context)),
			addButton(buttons, "Clear", () => clearFailed(context)),
		];
		const list = new VirtualList(parent);
		let shown: string | undefined;
		let updateGroups: ReturnType<typeof buildGroup>[] = [];

		const update = (): void => {
			const groups = failureGroups(context);
			if (!groups.some(({ id }) => id === chosen)) chosen = undefined;
			const ids = groups.map(({ id }) => id).join(" ");
			if (ids !== shown) {
				shown = ids;
				causes.empty();
				updateGroups = groups.map((group) =>
					buildGroup(context, causes, group, () => choose(group.id)),
				);
			}
			groups.forEach((group, index) => updateGroups[index]?.(group, chosen));
			buttons.toggle(groups.length > 0);
			back.buttonEl.toggle(chosen !== undefined);
			for (const { buttonEl } of forAll) buttonEl.toggle(chosen === undefined);
			const listed = groups.flatMap(({ id, failures }) => ((chosen ?? id) === id ? failures : []));
			list.show(
				rowsOf(listed, (failure) => failureRow(context, failure)),
				"No links have failed. Any that do are listed here by cause, with what helps.",
			);
		};
		return update;
	},
};
