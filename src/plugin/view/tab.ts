import type { Context } from "../context";

/** One page of the panel. */
export interface Tab {
	title: string;
	/** Shown beside the title when above zero. */
	count?: (context: Context) => number;
	/** Builds the page, and returns what brings it up to date. */
	build: (context: Context, parent: HTMLElement) => () => void;
}
