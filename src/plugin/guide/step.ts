import type { Context } from "../context";

/** The one main button of the guide. */
export interface MainButton {
	text: string;
	isDisabled?: boolean;
}

export interface StepView {
	/** Brings the step up to date, and says what its main button should be. */
	update: () => MainButton;
	/** Runs when the main button is pressed. If it fails, the guide stays on this step. */
	confirm?: () => unknown;
	/** Runs when the step is left, in whichever way. */
	close?: () => void;
}

/** One screen of the guide. */
export interface Step {
	/** It is stored on the device, so that the guide goes on here after a restart. */
	id: string;
	title: string;
	/** A vault without links does not get this step. */
	needsLinks?: boolean;
	/** The step starts a run, so it cannot be returned to. */
	startsRun?: boolean;
	/** Fills the screen. `redraw` makes the guide call `update` at once. */
	build: (context: Context, body: HTMLElement, redraw: () => void) => StepView;
}
