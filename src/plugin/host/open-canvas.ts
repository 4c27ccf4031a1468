import type { App, TextFileView, TFile } from "obsidian";
import { SECOND } from "../../common/time";
import { hasLostEdits, isEmptyCanvas, isSameCanvas } from "../../notes/formats/canvas-versions";
import { NoteError } from "../../notes/note-text";
import type { TextEdit } from "../../ports";
import { canvasViewsOf, editedCardOf } from "./canvas-view";

/** A view saves two seconds after its last change. */
const AFTER_LATE_SAVE = 2.5 * SECOND;
const LONGEST_WAIT_FOR_CARD = 60 * SECOND;
const POLL = SECOND / 2;
const ATTEMPTS = 3;

/** What a write found in the file, and what it did to that. */
export interface Write {
	source: string;
	edits: TextEdit[];
}

/**
 * A canvas that may be open. Its view offers no way to edit a card's text. It reloads when its file changes,
 * dropping what it has not saved, and it saves late, over whatever the file holds by then.
 */
export class OpenCanvas {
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

	/** Writes to the file when the user's changes are safe, and again if a late save undoes the write. */
	async edit(write: () => Promise<Write>): Promise<void> {
		for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
			await this.saveChanges();
			const written = await write();
			if (written.edits.length === 0 || this.views().length === 0) return;
			// The edits are in the file, so a fault in looking again must not count as a failed write.
			if (!(await this.isOverwritten(written).catch(() => false))) return;
		}
		throw new NoteError("the open canvas kept saving over the change; close it and try again");
	}

	private views(): TextFileView[] {
		return canvasViewsOf(this.app, this.file.path);
	}

	/** A view that is still loading is empty. A broken file throws here, so nothing is saved over it. */
	private unsavedViews(saved: string): TextFileView[] {
		return this.views().filter((view) => {
			const shown = view.getViewData();
			return !isSameCanvas(saved, shown) && !isEmptyCanvas(shown);
		});
	}

	/**
	 * A view that differs from the file gets the time to load or to save by itself, and is saved only if the
	 * user is still changing it. Saving any other would put the file into Obsidian's layout for nothing.
	 */
	private async saveChanges(): Promise<void> {
		const shown = new Map(this.views().map((view) => [view, view.getViewData()]));
		if (shown.size === 0) return;
		const saved = await this.readFile();
		if ([...shown.values()].some((data) => !isSameCanvas(saved, data)))
			await this.sleep(AFTER_LATE_SAVE);
		await this.waitForCard();
		const unsaved = this.unsavedViews(await this.readFile());
		await unsaved.find((view) => view.getViewData() !== shown.get(view))?.save();
	}

	private async waitForCard(): Promise<void> {
		for (let waited = 0; editedCardOf(this.app, this.file.path) !== undefined; waited += POLL) {
			if (waited >= LONGEST_WAIT_FOR_CARD)
				throw new NoteError("one of the cards is being edited; leave the card and try again");
			await this.sleep(POLL);
		}
	}

	private async isOverwritten({ source, edits }: Write): Promise<boolean> {
		await this.sleep(AFTER_LATE_SAVE);
		// A view that has missed the change would save over it at some later time, so it does that now.
		const stale = this.views().find((view) => hasLostEdits(source, edits, view.getViewData()));
		if (stale) {
			await this.waitForCard();
			if (this.unsavedViews(await this.readFile()).includes(stale)) await stale.save();
		}
		return hasLostEdits(source, edits, await this.readFile());
	}
}
