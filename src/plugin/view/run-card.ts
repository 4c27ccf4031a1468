import { copyRowsOf, copyTallyOf } from "../../archiving/report/copy-rows";
import { type Figure, FIGURES, figuresOf } from "../../archiving/report/figures";
import { describeProgress, progressOf, type RunProgress } from "../../archiving/report/progress";
import { describeResults, wasCutShort } from "../../archiving/report/summary";
import type { Run } from "../../archiving/run/run";
import { count, figure } from "../../common/wording";
import { canUndo } from "../../vault/undo";
import { undo, undoStateOf } from "../commands/take-back";
import type { Context } from "../context";
import { addButton } from "./rows";

/** The figures of a run as buttons. Returns what brings them up to date. */
function buildFigures(parent: HTMLElement, run: Run, openList: (id: Figure) => void): () => void {
	const buttons = (Object.keys(FIGURES) as Figure[]).map((id) => {
		const button = parent.createEl("button", "everlink-figure");
		const amount = button.createEl("strong");
		button.createSpan({ text: ` ${FIGURES[id]}` });
		button.addEventListener("click", () => openList(id));
		return { id, button, amount };
	});
	return () => {
		const figures = figuresOf([run.plan]);
		for (const { id, button, amount } of buttons) {
			amount.setText(figure(figures[id]));
			button.toggle(figures[id] > 0);
		}
	};
}

function describeActivity(run: Run, { activity, refreshing }: RunProgress): string {
	if (run.isOver) {
		const ending = wasCutShort(run) ? "Cancelled." : "Finished.";
		if (run.plan.tasks.length === 0) return describeResults([run.plan]);
		// A link that has a snapshot counts as protected, so the figures do not show that its copy failed.
		const { failed } = copyTallyOf(copyRowsOf([run.plan]));
		return failed > 0 ? `${ending} ${count(failed, "page")} could not be copied.` : ending;
	}
	if (!refreshing) return activity;
	const { settled, total } = refreshing;
	return `Older snapshots are being replaced with new ones in the background: ${figure(settled)} of ${figure(total)} pages. If you stop this, the links stay protected.\n${activity}`;
}

/** One run's progress, results and controls. Returns what brings it up to date. */
export function buildRunCard(
	context: Context,
	parent: HTMLElement,
	run: Run,
	openList: (id: Figure) => void,
): () => void {
	const { engine, runs } = context;
	const { title, id } = run.plan.spec;
	const card = parent.createDiv({ cls: "everlink-card", attr: { tabindex: -1 } });
	card.createDiv({ cls: "everlink-card-title", text: title });
	const bar = card.createEl("progress", { attr: { "aria-label": `Progress of ${title}` } });
	const headline = card.createDiv();
	const figures = card.createDiv({
		cls: "everlink-figures",
		attr: { role: "group", "aria-label": "Links" },
	});
	const updateFigures = buildFigures(figures, run, openList);
	const activity = card.createDiv("everlink-muted");
	const buttons = card.createDiv("everlink-buttons");
	const isMoving = (): boolean => run.state === "running" || run.state === "offline";
	// One button for both, so that the focus stays on it.
	const toggle = addButton(buttons, "Pause", () =>
		isMoving() ? runs.halt(run, "paused") : runs.resume(run),
	);
	const cancel = addButton(buttons, "Cancel", () => runs.halt(run, "cancelled"));
	const takeBack = addButton(buttons, "Undo", () => undo(context, id));

	return () => {
		const progress = progressOf(engine, run);
		const undoing = undoStateOf(run);
		const hasFigures = !undoing && (run.isOver || progress.refreshing !== undefined);
		const moving = undoing ? undoing.progress : hasFigures ? undefined : progress;
		bar.toggle(moving !== undefined);
		bar.max = Math.max(moving?.total ?? 1, 1);
		bar.value = moving?.settled ?? 0;
		headline.toggle(!hasFigures);
		headline.setText(undoing?.text ?? (hasFigures ? "" : describeProgress(progress)));
		figures.toggle(hasFigures);
		if (hasFigures) updateFigures();
		activity.toggle(!undoing);
		activity.setText(undoing ? "" : describeActivity(run, progress));

		toggle.setButtonText(isMoving() ? "Pause" : "Resume");
		cancel.setButtonText(progress.refreshing ? "Stop refreshing" : "Cancel");
		const hadFocus = buttons.contains(card.ownerDocument.activeElement);
		for (const { buttonEl } of [toggle, cancel]) buttonEl.toggle(!run.isOver);
		const mayUndo = (run.isOver || hasFigures) && !undoing?.progress && canUndo(engine, id);
		takeBack.buttonEl.toggle(mayUndo);
		if (hadFocus && run.isOver) (mayUndo ? takeBack.buttonEl : card).focus();
	};
}
