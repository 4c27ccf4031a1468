import type { Context } from "../context";

/** One page of the panel. */
export interface Tab {
	title: string;
	/** Shown beside the title when above zero. */
	count?: (context: Context) => number;
	/** Without this, the tab is always there. */
	isOffered?: (context: Context) => boolean;
	/** Builds the page, and returns what brings it up to date. `onClose` takes what ends its work. */
	build: (context: Context, parent: HTMLElement, onClose: (end: () => void) => void) => () => void;
}
