import type { LinePreview, NotePreview } from "../../notes/changed-lines";

const PREVIEW_LINES = 40;
const CONTEXT = 80;

/** Shows a line once, with the stretch that changes marked. */
function drawLine(parent: HTMLElement, { before, after }: LinePreview): void {
	const shortest = Math.min(before.length, after.length);
	let [start, end] = [0, 0];
	while (start < shortest && before[start] === after[start]) start++;
	while (end < shortest - start && before.at(-1 - end) === after.at(-1 - end)) end++;
	const cut = (text: string): string =>
		text.length > 8 * CONTEXT ? `${text.slice(0, 8 * CONTEXT)}…` : text;
	const line = parent.createDiv("everlink-preview-line");
	line.createSpan({
		text: (start > CONTEXT ? "…" : "") + before.slice(Math.max(0, start - CONTEXT), start),
	});
	for (const [tag, text] of [
		["del", before],
		["ins", after],
	] as const) {
		if (text.length > start + end)
			line.createEl(tag, { text: cut(text.slice(start, text.length - end)) });
	}
	line.createSpan({
		text: before.slice(before.length - end).slice(0, CONTEXT) + (end > CONTEXT ? "…" : ""),
	});
}

/** Draws the first edits, and asks for no more of them than it shows. */
export async function drawPreview(
	parent: HTMLElement,
	previews: AsyncIterable<NotePreview> | NotePreview[],
): Promise<void> {
	const list = parent.createDiv({
		cls: "everlink-preview",
		attr: { tabindex: 0, role: "group", "aria-label": "Preview of the edits" },
	});
	let room = PREVIEW_LINES;
	for await (const { note, lines } of previews) {
		list.createDiv({ cls: "everlink-preview-note", text: note });
		for (const line of lines.slice(0, room)) drawLine(list, line);
		if ((room -= lines.length) > 0) continue;
		list.createDiv({
			cls: "everlink-muted",
			text: `Only the first ${PREVIEW_LINES} lines are shown.`,
		});
		break;
	}
	if (room === PREVIEW_LINES)
		list.createDiv({ cls: "everlink-muted", text: "No note will be edited." });
}
