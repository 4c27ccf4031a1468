import { ButtonComponent, Modal } from "obsidian";
import { onAbort } from "../../common/time";
import type { Context } from "../context";

export interface DialogOptions<T> {
	title: string;
	/** The main button's text. */
	action: string;
	/** The other button's text. `null` for a dialog that only informs. */
	dismiss?: string | null;
	isDestructive?: boolean;
	/** Its content scrolls while the buttons stay in view, and the focus starts on the main button. */
	isLong?: boolean;
	/** Fills the dialog, and returns what reads its answer. An answer of `undefined` keeps it open. */
	build: (content: HTMLElement, controls: DialogControls) => () => T | undefined;
}

export interface DialogControls {
	setEnabled: (isEnabled: boolean) => void;
	submit: () => void;
	close: () => void;
}

class Dialog<T> extends Modal {
	private stopListening: (() => void) | undefined = undefined;
	private answer: T | undefined = undefined;

	constructor(
		private readonly context: Context,
		private readonly options: DialogOptions<T>,
		private readonly onAnswer: (answer: T | undefined) => void,
	) {
		super(context.app);
	}

	private readonly dismiss = (): void => this.close();

	override onOpen(): void {
		const { title, action, dismiss = "Cancel", isDestructive, isLong, build } = this.options;
		this.stopListening = onAbort(this.context.engine.closing, this.dismiss);
		this.setTitle(title);
		if (isLong) this.modalEl.addClass("everlink-long-modal");
		const content = this.contentEl.createDiv("everlink-dialog");
		const buttons = this.contentEl.createDiv("modal-button-container");
		const submit = (): void => {
			this.answer = read();
			if (this.answer !== undefined) this.close();
		};
		const main = new ButtonComponent(buttons).setButtonText(action).setCta().onClick(submit);
		if (isDestructive) main.setClass("mod-destructive");
		if (dismiss !== null) new ButtonComponent(buttons).setButtonText(dismiss).onClick(this.dismiss);
		const read = build(content, {
			submit,
			close: this.dismiss,
			setEnabled: (isEnabled) => {
				main.setDisabled(!isEnabled);
				// A button cannot take the focus while it is disabled.
				if (isEnabled && !this.contentEl.contains(content.ownerDocument.activeElement))
					main.buttonEl.focus({ preventScroll: true });
			},
		});
		const field = content.querySelector<HTMLElement>("input[type=text], input[type=search]");
		(field && !isLong ? field : main.buttonEl).focus({ preventScroll: true });
	}

	override onClose(): void {
		this.stopListening?.();
		this.onAnswer(this.answer);
	}
}

/** Resolves with the answer, or `undefined` when the dialog is dismissed. */
export function ask<T>(context: Context, options: DialogOptions<T>): Promise<T | undefined> {
	return new Promise((resolve) => new Dialog(context, options, resolve).open());
}

export async function confirm(
	context: Context,
	{ paragraphs, ...options }: Omit<DialogOptions<true>, "build"> & { paragraphs: string[] },
): Promise<boolean> {
	const build = (content: HTMLElement): (() => true) => {
		for (const text of paragraphs) content.createEl("p", { text });
		return () => true;
	};
	return (await ask(context, { ...options, build })) ?? false;
}
