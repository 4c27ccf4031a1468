import { type Extension, Prec, type Range } from "@codemirror/state";
import {
	Decoration,
	type DecorationSet,
	type EditorView,
	ViewPlugin,
	type ViewUpdate,
	WidgetType,
} from "@codemirror/view";
import { editorLivePreviewField } from "obsidian";
import { findLinks } from "../../notes/find-links";
import { isHiddenPlace } from "../../notes/hidden-places";
import { archiveLinkFinder, type PairedLink } from "../../profiles/archive-links";
import type { Context } from "../context";
import { archiveIcon, deadMark, isDead } from "./mark-elements";

/** Up to this size a note is read whole at each change. Of a larger one, only what is in sight. */
const WHOLE_NOTE = 100_000;

class Mark extends WidgetType {
	constructor(
		private readonly look: string,
		private readonly draw: () => HTMLElement,
	) {
		super();
	}

	toDOM(): HTMLElement {
		return this.draw();
	}

	override eq(other: Mark): boolean {
		return other.look === this.look;
	}
}

class LiveMarks {
	decorations: DecorationSet;
	private offset = 0;
	private pairs: PairedLink[] = [];

	constructor(
		private readonly context: Context,
		view: EditorView,
	) {
		this.read(view);
		this.decorations = this.decorate(view);
	}

	update({ view, docChanged, viewportChanged }: ViewUpdate): void {
		if (docChanged || (viewportChanged && view.state.doc.length > WHOLE_NOTE)) this.read(view);
		this.decorations = this.decorate(view);
	}

	private read({ state: { doc }, viewport }: EditorView): void {
		const { from, to } = doc.length > WHOLE_NOTE ? viewport : { from: 0, to: doc.length };
		this.offset = from;
		this.pairs = archiveLinkFinder(this.context.settings.profile, () => [])(
			findLinks(doc.sliceString(from, to)),
		);
	}

	private decorate({ state, viewport }: EditorView): DecorationSet {
		if (!state.field(editorLivePreviewField, false)) return Decoration.none;
		const { context, offset } = this;
		const { markDeadLinks, compactArchiveLinks } = context.settings.current;
		const marks: Range<Decoration>[] = [];
		for (const { link, archiveLink } of this.pairs) {
			const end = link.end + offset;
			if (end < viewport.from || end > viewport.to || isHiddenPlace(link.place)) continue;
			const copy = archiveLink?.link;
			if (markDeadLinks && isDead(context, link.url)) {
				const widget = new Mark(`dead ${link.url} ${copy?.url ?? ""}`, () =>
					deadMark(context, link.url, copy?.url),
				);
				marks.push(Decoration.widget({ widget, side: 1 }).range(end));
			}
			if (!compactArchiveLinks || !copy || !archiveLink.hasToolLabel) continue;
			const [from, to] = [copy.start + offset, copy.end + offset];
			// The text shows again under the cursor, and CodeMirror forbids hiding a line break here.
			const isTouched = state.selection.ranges.some(
				(range) => range.from <= to && range.to >= from,
			);
			if (isTouched || state.doc.lineAt(from).to < to) continue;
			const widget = new Mark(`archive ${copy.label} ${copy.url}`, () =>
				archiveIcon(copy.label, copy.url),
			);
			marks.push(Decoration.replace({ widget }).range(from, to));
		}
		return Decoration.set(marks, true);
	}
}

export function liveMarks(context: Context): Extension {
	const create = (view: EditorView): LiveMarks => new LiveMarks(context, view);
	return Prec.highest(ViewPlugin.define(create, { decorations: ({ decorations }) => decorations }));
}
