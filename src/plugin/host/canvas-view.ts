import type { App, FileView, TextFileView, TFile } from "obsidian";

/** A view that can tell and save what it holds. */
export type CanvasView = Pick<TextFileView, "getViewData" | "save"> &
	Partial<Pick<TextFileView, "setViewData" | "data">>;

/** The parts of a canvas that Obsidian's typings do not promise. Any of them may be missing. */
interface Canvas {
	nodes?: unknown;
	selectOnly?(node: unknown): void;
	zoomToSelection?(): void;
}

type Cards = Map<string, { isEditing?: boolean }>;

function canvasOf(view: unknown): Canvas {
	return (view as { canvas?: Canvas }).canvas ?? {};
}

function cardsOf(view: unknown): Cards {
	const { nodes } = canvasOf(view);
	return nodes instanceof Map ? (nodes as Cards) : new Map<string, never>();
}

/** The views that show this canvas. A tab that has not been loaded yet has no file, and is left out. */
export function viewsShowing({ workspace }: App, path: string): object[] {
	return workspace
		.getLeavesOfType("canvas")
		.flatMap(({ view }) => ((view as Partial<FileView>).file?.path === path ? view : []));
}

export function isCanvasView(view: Partial<CanvasView>): view is CanvasView {
	return typeof view.getViewData === "function" && typeof view.save === "function";
}

function shownCards(app: App, path: string): [string, { isEditing?: boolean }][] {
	return viewsShowing(app, path).flatMap((view) => [...cardsOf(view)]);
}

/** The id of the card that the user is typing in, if there is one in this canvas and its view tells. */
export function editedCardOf(app: App, path: string): string | undefined {
	return shownCards(app, path).find(([, { isEditing }]) => isEditing)?.[0];
}

/** Where the cards do not tell, the active editor does. */
export function isEditingCard(app: App, path: string): boolean {
	if (shownCards(app, path).some(([, { isEditing }]) => isEditing !== undefined))
		return editedCardOf(app, path) !== undefined;
	const active = app.workspace.activeEditor;
	return active?.editor !== undefined && fileOfEditor(app, active.file)?.path === path;
}

/** The editor of a text card names no file. It belongs to the canvas in front. */
export function fileOfEditor(app: App, file: TFile | null): TFile | null {
	if (file) return file;
	const active = app.workspace.getActiveFile();
	return active?.extension === "canvas" ? active : null;
}

/** Selects a card and brings it into view. */
export function showCard(view: unknown, id: string): void {
	const canvas = canvasOf(view);
	const node = cardsOf(view).get(id);
	if (!node) return;
	canvas.selectOnly?.(node);
	canvas.zoomToSelection?.();
}
