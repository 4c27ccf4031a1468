import type { EditorState, Text } from "@codemirror/state";
import type { Context } from "../context";
import type { KnownLinks } from "./copied-links";
import { archiveIcon, copyMark, deadMark, isDead, recordedMark } from "./mark-elements";
import { NoteLinks } from "./note-links";

/** A mark in live preview. One with a `to` hides the text up to there. Marks with one `look` are alike. */
export interface PlacedMark {
	from: number;
	to?: number;
	/** Orders the marks at one position. */
	side?: number;
	look: string;
	draw: () => HTMLElement;
}

/** Says which marks a note gets in live preview. It needs none of CodeMirror's code. */
export class PlacedMarks {
	constructor(
		readonly context: Context,
		private readonly known: KnownLinks,
	) {}

	read(doc: Text): NoteLinks {
		return new NoteLinks(doc, this.context.settings.profile);
	}

	within(
		links: NoteLinks,
		state: EditorState,
		viewport: { from: number; to: number },
	): PlacedMark[] {
		const { context, known } = this;
		const { markDeadLinks, compactArchiveLinks } = context.settings.current;
		const marks: PlacedMark[] = [];
		for (const { link, archiveLink } of links.endingIn(viewport)) {
			const { url, end } = link;
			const beside = archiveLink?.link;
			const recorded = beside || link.image ? undefined : known.recorded?.find(url);
			const snapshot = beside?.url ?? recorded?.address;
			const hasCopy = !link.image && (known.copied?.has(url) ?? false);
			if (markDeadLinks && isDead(context, url)) {
				const look = `dead ${url} ${snapshot ?? String(hasCopy)}`;
				marks.push({
					from: end,
					side: 1,
					look,
					draw: () => deadMark(context, url, { snapshot, hasCopy }),
				});
			}
			if (recorded) {
				const look = `recorded ${recorded.label} ${recorded.address}`;
				marks.push({ from: end, side: 2, look, draw: () => recordedMark(recorded) });
			}
			if (hasCopy && !links.linkedToCopy.has(url))
				marks.push({ from: end, side: 3, look: `copy ${url}`, draw: () => copyMark(context, url) });
			if (!compactArchiveLinks || !beside || !archiveLink.hasToolLabel) continue;
			const { start: from, end: to } = beside;
			// The text shows again under the cursor, and CodeMirror forbids hiding a line break here.
			const isTouched = state.selection.ranges.some(
				(range) => range.from <= to && range.to >= from,
			);
			if (isTouched || state.doc.lineAt(from).to < to) continue;
			const look = `archive ${beside.label} ${beside.url}`;
			marks.push({ from, to, look, draw: () => archiveIcon(beside.label, beside.url) });
		}
		return marks;
	}
}
