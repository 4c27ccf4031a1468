import { count } from "../../common/wording";
import type { Piece, Stretch } from "./differences";

const TAGS = { same: "span", removed: "del", added: "ins" } as const;
/** A longer stretch of changes is folded too, so that a huge page does not freeze the dialog. */
const SHOWN_CHANGES = 200;

function drawParagraphs(parent: HTMLElement, paragraphs: Piece[][]): void {
	for (const pieces of paragraphs) {
		const paragraph = parent.createEl("p", { attr: { dir: "auto" } });
		for (const { mark, text } of pieces) paragraph.createEl(TAGS[mark], { text });
	}
}

/** Folded paragraphs are drawn when they are first unfolded. */
function drawFolded(parent: HTMLElement, paragraphs: Piece[][], noun: string): void {
	if (paragraphs.length < 2) return drawParagraphs(parent, paragraphs);
	const fold = parent.createEl("details");
	const summary = fold.createEl("summary", { text: count(paragraphs.length, noun) });
	summary.addEventListener("click", () => drawParagraphs(fold, paragraphs), { once: true });
}

/** Of an unchanged stretch, only the paragraphs next to a change stay in view. */
export function drawDifferences(parent: HTMLElement, stretches: Stretch[]): void {
	const legend = parent.createEl("p", "everlink-muted");
	if (stretches.every(({ isSame }) => isSame)) legend.setText("The text is the same today.");
	else {
		legend.createEl("del", { text: "Only then" });
		legend.createSpan({ text: " " });
		legend.createEl("ins", { text: "Only now" });
	}
	for (const [place, { isSame, paragraphs }] of stretches.entries()) {
		const start = isSame ? Math.min(place, 1) : SHOWN_CHANGES;
		const hasTail = isSame && place < stretches.length - 1;
		const end = Math.max(start, paragraphs.length - (hasTail ? 1 : 0));
		drawParagraphs(parent, paragraphs.slice(0, start));
		drawFolded(
			parent,
			paragraphs.slice(start, end),
			`${isSame ? "unchanged" : "more changed"} paragraph`,
		);
		drawParagraphs(parent, paragraphs.slice(end));
	}
}
