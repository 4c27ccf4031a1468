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
import type { Context } from "../context";
import type { KnownLinks } from "./copied-links";
import { archiveIcon, copyMark, deadMark, isDead, recordedMark } from "./mark-elements";
import { NoteLinks } from "./note-links";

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
		private readonly context: Context,
		private readonly known: KnownLinks,
		view: EditorView,
	) {
		this.links = new NoteLinks(view.state.doc, context.settings.profile);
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
		const { engine, settings } = this.context;
		this.cancelReading?.();
		this.cancelReading = engine.ports.clock.after(pauseFor(view.state.doc.length), () => {
			this.links = new NoteLinks(view.state.doc, settings.profile);
			// An empty transaction has the marks drawn again.
			view.dispatch({});
		});
	}

	private decorate({ state, viewport }: EditorView): DecorationSet {
		if (!state.field(editorLivePreviewField, false)) return Decoration.none;
		const { context, known } = this;
		const { markDeadLinks, compactArchiveLinks } = context.settings.current;
		const marks: Range<Decoration>[] = [];
		for (const { link, archiveLink } of this.links.endingIn(viewport)) {
			const beside = archiveLink?.link;
			const recorded = beside || link.image ? undefined : known.recorded?.find(link.url);
			const snapshot = beside?.url ?? recorded?.address;
			const hasCopy = !link.image && (known.copied?.has(link.url) ?? false);
			if (markDeadLinks && isDead(context, link.url)) {
				const widget = new Mark(`dead ${link.url} ${snapshot ?? String(hasCopy)}`, () =>
					deadMark(context, link.url, { snapshot, hasCopy }),
				);
				marks.push(Decoration.widget({ widget, side: 1 }).range(link.end));
			}
			if (recorded) {
				const look = `recorded ${recorded.label} ${recorded.address}`;
				const widget = new Mark(look, () => recordedMark(recorded));
				marks.push(Decoration.widget({ widget, side: 2 }).range(link.end));
			}
			if (hasCopy && !this.links.linkedToCopy.has(link.url)) {
				const widget = new Mark(`copy ${link.url}`, () => copyMark(context, link.url));
				marks.push(Decoration.widget({ widget, side: 3 }).range(link.end));
			}
			if (!compactArchiveLinks || !beside || !archiveLink.hasToolLabel) continue;
			const { start: from, end: to } = beside;
			// The text shows again under the cursor, and CodeMirror forbids hiding a line break here.
			const isTouched = state.selection.ranges.some(
				(range) => range.from <= to && range.to >= from,
			);
			if (isTouched || state.doc.lineAt(from).to < to) continue;
			const widget = new Mark(`archive ${beside.label} ${beside.url}`, () =>
				archiveIcon(beside.label, beside.url),
			);
			marks.push(Decoration.replace({ widget }).range(from, to));
		}
		return Decoration.set(marks, true);
	}
}

export function liveMarks(context: Context, known: KnownLinks): Extension {
	const create = (view: EditorView): LiveMarks => new LiveMarks(context, known, view);
	return Prec.highest(ViewPlugin.define(create, { decorations: ({ decorations }) => decorations }));
}
