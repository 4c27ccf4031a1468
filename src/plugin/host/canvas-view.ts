import { type App, type TFile, TextFileView } from "obsidian";

/** The parts of a canvas that Obsidian's typings do not promise. Any of them may be missing. */
interface Canvas {
	nodes?: Map<string, { isEditing?: boolean }>;
	selectOnly?(node: unknown): void;
	zoomToSelection?(): void;
}

function canvasOf(view: unknown): Canvas {
	return (view as { canvas?: Canvas }).canvas ?? {};
}

/** The views that show this canvas. A tab that has not been loaded yet holds nothing, and is left out. */
export function canvasViewsOf({ workspace }: App, path: string): TextFileView[] {
	return workspace
		.getLeavesOfType("canvas")
		.flatMap(({ view }) => (view instanceof TextFileView && view.file?.path === path ? view : []));
}

/** The id of the card that the user is typing in, if there is one in this canvas. */
export function editedCardOf(app: App, path: string): string | undefined {
	const cards = canvasViewsOf(app, path).flatMap((view) => [...(canvasOf(view).nodes ?? [])]);
	return cards.find(([, { isEditing }]) => isEditing)?.[0];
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
	const node = canvas.nodes?.get(id);
	if (!node) return;
	canvas.selectOnly?.(node);
	canvas.zoomToSelection?.();
}
