import { hasLostEdits, isSameCanvas } from "../../notes/formats/canvas-versions";
import { applyEdits } from "../../notes/text-edits";
import type { TextEdit } from "../../ports";
import type { CanvasView } from "./canvas-view";

/** What a write found in the file, and what it did to that. */
export interface Write {
	source: string;
	edits: TextEdit[];
}

/**
 * Makes the edits through a canvas's views, so that no reloading can drop the user's next change. That is done
 * only if they save the very bytes that a write to the file would. Resolves with whether it was.
 */
export async function editInViews(
	views: CanvasView[],
	{ source, edits }: Write,
	readFile: () => Promise<string>,
): Promise<boolean> {
	const allHold = (text: string): boolean => views.every((view) => view.getViewData() === text);
	if (views.length === 0 || !allHold(source)) return false;
	const edited = applyEdits(source, edits);
	let isSaved = false;
	try {
		for (const view of views) view.setViewData?.(edited, false);
		if (!allHold(edited)) return false;
		for (const view of views) await view.save();
		isSaved = !hasLostEdits(source, edits, await readFile());
		return isSaved;
	} finally {
		// A view must not keep edits that may be reported as failed, since it would save them later.
		for (const view of isSaved ? [] : views)
			if (isSameCanvas(edited, view.getViewData())) view.setViewData?.(source, false);
	}
}
