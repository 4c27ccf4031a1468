import { describeProgress, progressOf } from "../../archiving/report/progress";
import { describeResults } from "../../archiving/report/summary";
import type { Run } from "../../archiving/run/run";
import { canUndo } from "../../vault/undo";
import { undo } from "../commands/take-back";
import type { Context } from "../context";
import { addButton } from "./rows";

/** One run's progress and controls. Returns what brings it up to date. */
export function buildRunCard(context: Context, parent: HTMLElement, run: Run): () => void {
	const { engine, runs } = context;
	const { title, id } = run.plan.spec;
	const card = parent.createDiv({ cls: "everlink-card", attr: { tabindex: -1 } });
	card.createDiv({ cls: "everlink-card-title", text: title });
	const bar = card.createEl("progress", { attr: { "aria-label": `Progress of ${title}` } });
	const figures = card.createDiv();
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
		bar.max = Math.max(progress.total, 1);
		bar.value = run.state === "finished" ? bar.max : progress.settled;
		figures.setText(describeProgress(progress));
		activity.setText(
			run.isOver ? `${progress.activity}. ${describeResults([run.plan])}` : progress.activity,
		);
		toggle.setButtonText(isMoving() ? "Pause" : "Resume");
		const hadFocus = buttons.contains(card.ownerDocument.activeElement);
		for (const { buttonEl } of [toggle, cancel]) buttonEl.toggle(!run.isOver);
		const mayUndo = run.isOver && canUndo(engine, id);
		takeBack.buttonEl.toggle(mayUndo);
		if (hadFocus && run.isOver) (mayUndo ? takeBack.buttonEl : card).focus();
	};
}
