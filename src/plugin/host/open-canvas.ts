import type { App, TFile } from "obsidian";
import { SECOND } from "../../common/time";
import {
	hasLostEdits,
	hasNewText,
	isEmptyCanvas,
	isSameCanvas,
} from "../../notes/formats/canvas-versions";
import { NoteError } from "../../notes/note-text";
import { editInViews, type Write } from "./canvas-edit";
import { type CanvasView, isCanvasView, isEditingCard, viewsShowing } from "./canvas-view";

/** A view saves two seconds after its last change. */
const AFTER_LATE_SAVE = 2.5 * SECOND;
const LONGEST_WAIT_FOR_CARD = 60 * SECOND;
const POLL = SECOND / 2;
const ATTEMPTS = 3;

class ChangedMeanwhile extends Error {}

/**
 * A canvas that may be open. Its view reloads when its file changes, dropping what it has not saved, and it
 * saves late, over whatever the file holds by then.
 */
export class OpenCanvas {
	/** What each view held when the user's changes were last known to be safe. */
	private settled = new Map<CanvasView, string>();

	constructor(
		private readonly app: App,
		private readonly file: TFile,
		private readonly readFile: () => Promise<string>,
		private readonly sleep: (milliseconds: number) => Promise<void>,
	) {}

	/** The canvas as the user sees it, with the changes that are not saved yet. */
	async read(): Promise<string> {
		const saved = await this.readFile();
		return this.unsavedViews(saved)[0]?.getViewData() ?? saved;
	}

	/** Writes when the user's changes are safe, and again if a late save undoes the write. */
	async edit(write: () => Promise<Write>): Promise<void> {
		for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
			await this.saveChanges();
			const written = await write().catch((error: unknown) => {
				if (error instanceof ChangedMeanwhile) return undefined;
				throw error;
			});
			if (!written) continue;
			if (written.edits.length === 0 || !this.isOpen()) return;
			// The edits are in the file, so a fault in looking again must not count as a failed write.
			if (!(await this.isOverwritten(written).catch(() => false))) return;
		}
		throw new NoteError("the open canvas kept saving over the change; close it and try again");
	}

	/** Called just before the file is written, which would drop a change that the user has made meanwhile. */
	stopIfChanged(saved: string): void {
		if (this.unsavedViews(saved).some((view) => view.getViewData() !== this.settled.get(view)))
			throw new ChangedMeanwhile();
	}

	/** Resolves with whether the views have made and saved the edits. If not, the file is still to be written. */
	editInViews(write: Write): Promise<boolean> {
		return editInViews(this.views(), write, this.readFile);
	}

	private isOpen(): boolean {
		return viewsShowing(this.app, this.file.path).length > 0;
	}

	private views(): CanvasView[] {
		return viewsShowing(this.app, this.file.path).filter(isCanvasView);
	}

	private shownNow(): Map<CanvasView, string> {
		return new Map(this.views().map((view) => [view, view.getViewData()]));
	}

	/** A view that is still loading is empty. A broken file throws here, so nothing is saved over it. */
	private unsavedViews(saved: string): CanvasView[] {
		return this.views().filter((view) => {
			const shown = view.getViewData();
			return !isSameCanvas(saved, shown) && !isEmptyCanvas(shown);
		});
	}

	/**
	 * A view that may differ from the file gets the time to load or to save by itself, and is saved only if
	 * the difference is the user's. Saving any other would put the file into Obsidian's layout for nothing.
	 */
	private async saveChanges(): Promise<void> {
		if (!this.isOpen()) return;
		const shown = this.shownNow();
		let saved = await this.readFile();
		if (shown.size === 0 || [...shown.values()].some((data) => !isSameCanvas(saved, data)))
			await this.sleep(AFTER_LATE_SAVE);
		if (!(await this.waitForCard()))
			throw new NoteError("one of the cards is being edited; leave the card and try again");
		saved = await this.readFile();
		const changed = this.unsavedViews(saved).find((view) => {
			const now = view.getViewData();
			// `data` is what the view last loaded or saved, so such a view has not just missed a change.
			return now !== shown.get(view) || (view.data === saved && hasNewText(saved, now));
		});
		this.settled = this.shownNow();
		await changed?.save();
	}

	/** Resolves with whether the card was left in time. */
	private async waitForCard(): Promise<boolean> {
		for (let waited = 0; isEditingCard(this.app, this.file.path); waited += POLL) {
			if (waited >= LONGEST_WAIT_FOR_CARD) return false;
			await this.sleep(POLL);
		}
		return true;
	}

	/** A view that has missed the edits would save over them later, so it is given them or saves now. */
	private async isOverwritten({ source, edits }: Write): Promise<boolean> {
		await this.sleep(AFTER_LATE_SAVE);
		const isStale = (view: CanvasView): boolean => hasLostEdits(source, edits, view.getViewData());
		if (this.views().some(isStale)) {
			const isLeft = await this.waitForCard();
			const saved = await this.readFile();
			for (const view of this.unsavedViews(saved).filter(isStale)) {
				const isUntouched = isLeft && view.getViewData() === this.settled.get(view);
				if (isUntouched && view.setViewData) view.setViewData(saved, false);
				else await view.save();
			}
		}
		return hasLostEdits(source, edits, await this.readFile());
	}
}
