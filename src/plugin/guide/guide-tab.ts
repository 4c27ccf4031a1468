import { ButtonComponent } from "obsidian";
import type { Context } from "../context";
import { launch } from "../notices";
import { isGuiding, openPanel } from "../view/open-panel";
import { addButton } from "../view/rows";
import type { Tab } from "../view/tab";
import { endGuide } from "./guide";
import type { Step, StepView } from "./step";
import { STEPS } from "./steps";

/** The steps that this vault gets. The one at hand stays, even when the last link has just gone. */
function stepsFor({ index }: Context, current: Step): Step[] {
	const isEmpty = index.overview?.links.length === 0;
	return STEPS.filter((step) => step === current || !(isEmpty && step.needsLinks));
}

/** Shows one step at a time. The buttons stay in place, and only the step above them scrolls. */
export const guideTab: Tab = {
	title: "Start",
	isOffered: isGuiding,
	build(context, parent, onClose) {
		const { device, index } = context;
		const root = parent.createDiv("everlink-guide");
		const top = root.createDiv("everlink-guide-top");
		const position = top.createDiv("everlink-muted");
		const title = root.createEl("h3");
		const scroller = root.createDiv("everlink-guide-body");
		const buttons = root.createDiv("everlink-guide-buttons");
		let current: { step: Step; view: StepView } | undefined;
		let isBusy = false;

		const neighbour = (distance: number): Step | undefined => {
			if (!current) return undefined;
			const steps = stepsFor(context, current.step);
			return steps[steps.indexOf(current.step) + distance];
		};
		const update = (): void => {
			if (!current) return;
			const steps = stepsFor(context, current.step);
			const { text, isDisabled = false } = current.view.update();
			position.setText(`Step ${steps.indexOf(current.step) + 1} of ${steps.length}`);
			const previous = neighbour(-1);
			back.buttonEl.toggle(previous !== undefined && !previous.startsRun);
			main.setButtonText(text).setDisabled(isDisabled || isBusy);
		};
		const show = (step: Step): void => {
			current?.view.close?.();
			current = undefined;
			title.setText(step.title);
			scroller.empty();
			scroller.scrollTop = 0;
			current = { step, view: step.build(context, scroller.createDiv("everlink-cards"), update) };
			update();
		};
		const leave = async (): Promise<void> => {
			await Promise.all([endGuide(context), openPanel(context)]);
		};
		const go = async (step: Step | undefined): Promise<void> => {
			if (!isGuiding(context)) return;
			if (!step) return leave();
			device.set("guideStep", step.id);
			if (current) show(step);
		};
		const proceed = async (): Promise<void> => {
			if (isBusy || !current) return;
			isBusy = true;
			const hasFocus = main.buttonEl.matches(":focus");
			update();
			try {
				const next = neighbour(1);
				await current.view.confirm?.();
				await go(next);
			} finally {
				isBusy = false;
				update();
				if (hasFocus) main.buttonEl.focus();
			}
		};

		addButton(top, "Skip guide", leave).setClass("everlink-quiet");
		const back = addButton(buttons, "Back", () => isBusy || go(neighbour(-1)));
		// A double click would otherwise also answer the next step, unread.
		const main = new ButtonComponent(buttons)
			.setCta()
			.onClick(({ detail }) => detail > 1 || launch(proceed));
		onClose(() => {
			current?.view.close?.();
			current = undefined;
		});
		launch(() => index.current());
		const first = STEPS.find(({ id }) => id === device.current.guideStep) ?? STEPS[0];
		if (first) show(first);
		return update;
	},
};
