// This file is loaded only when a mark is turned on. It imports nothing but types from the rest of
// the plugin, because the bundler wraps whatever it imports in a way that slows down every start.
import { type Extension, Prec } from "@codemirror/state";
import {
	Decoration,
	type DecorationSet,
	type EditorView,
	ViewPlugin,
	type ViewUpdate,
	WidgetType,
} from "@codemirror/view";
import { editorLivePreviewField } from "obsidian";
import type { NoteLinks } from "./note-links";
import type { PlacedMarks } from "./placed-marks";

/** How long typing must pause before the note is read again, in milliseconds. A long note takes longer to read, so it waits longer. */
const pauseFor = (length: number): number => 300 + length / 500;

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
	private links: NoteLinks;
	private cancelReading: (() => void) | undefined;

	constructor(
		private readonly marks: PlacedMarks,
		view: EditorView,
	) {
		this.links = marks.read(view.state.doc);
		this.decorations = this.decorate(view);
	}

	update({ view, docChanged, changes, startState, state }: ViewUpdate): void {
		if (docChanged) {
			this.links.follow(changes, startState.doc, state.doc);
			if (this.links.isStale) this.readAfterPause(view);
		}
		this.decorations = this.decorate(view);
	}

	destroy(): void {
		this.cancelReading?.();
	}

	private readAfterPause(view: EditorView): void {
		const { engine } = this.marks.context;
		this.cancelReading?.();
		this.cancelReading = engine.ports.clock.after(pauseFor(view.state.doc.length), () => {
			this.links = this.marks.read(view.state.doc);
			// An empty transaction has the marks drawn again.
			view.dispatch({});
		});
	}

	private decorate({ state, viewport }: EditorView): DecorationSet {
		if (!state.field(editorLivePreviewField, false)) return Decoration.none;
		const marks = this.marks
			.within(this.links, state, viewport)
			.map(({ from, to, side, look, draw }) => {
				const widget = new Mark(look, draw);
				return to === undefined
					? Decoration.widget({ widget, side }).range(from)
					: Decoration.replace({ widget }).range(from, to);
			});
		return Decoration.set(marks, true);
	}
}

export function liveMarks(marks: PlacedMarks): Extension {
	const create = (view: EditorView): LiveMarks => new LiveMarks(marks, view);
	return Prec.highest(ViewPlugin.define(create, { decorations: ({ decorations }) => decorations }));
}
