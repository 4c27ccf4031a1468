import { count } from "../../common/wording";
import type { LinePreview, NotePreview } from "../../notes/changed-lines";
import { addButton } from "../view/rows";

const LINES_AT_ONCE = 100;
/** How many characters of the user's text are shown on each side of an edit. */
const CONTEXT = 80;
const LONGEST_EDIT = 640;

function shortened(text: string, head: number, tail: number): string {
	return text.length > head + tail
		? `${text.slice(0, head)}…${text.slice(text.length - tail)}`
		: text;
}

/** Shows a line once, with each of its edits marked by itself. */
function drawLine(parent: HTMLElement, { before, edits }: LinePreview): void {
	const line = parent.createDiv("everlink-preview-line");
	let position = 0;
	for (const { start, end, text } of edits) {
		line.createSpan({
			text: shortened(before.slice(position, start), position && CONTEXT, CONTEXT),
		});
		if (end > start)
			line.createEl("del", { text: shortened(before.slice(start, end), LONGEST_EDIT, 0) });
		if (text !== "") line.createEl("ins", { text: shortened(text, LONGEST_EDIT, 0) });
		position = end;
	}
	line.createSpan({ text: shortened(before.slice(position), CONTEXT, 0) });
}

/** Draws the first edits, and more of them on request. */
export function drawPreview(parent: HTMLElement, previews: NotePreview[]): void {
	const list = parent.createDiv({
		cls: "everlink-preview",
		attr: { tabindex: 0, role: "group", "aria-label": "Preview of the edits" },
	});
	const all = previews.flatMap(({ note, lines }) => lines.map((line) => ({ note, line })));
	for (const { note } of previews.filter(({ lines }) => lines.length === 0))
		list.createDiv({ cls: "everlink-muted", text: `${note} will not be edited.` });
	const drawFrom = (first: number): void => {
		const end = first + LINES_AT_ONCE;
		for (const [offset, { note, line }] of all.slice(first, end).entries()) {
			if (note !== all[first + offset - 1]?.note)
				list.createDiv({ cls: "everlink-preview-note", text: note });
			drawLine(list, line);
		}
		if (end >= all.length) return;
		const { buttonEl } = addButton(
			list,
			`Show more (${count(all.length - end, "line")} left)`,
			() => {
				buttonEl.remove();
				list.focus();
				drawFrom(end);
			},
		);
	};
	drawFrom(0);
}
