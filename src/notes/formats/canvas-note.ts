import type { TextEdit } from "../../ports";
import { findLinks } from "../find-links";
import { harmlessEdits } from "../guard/edit-guard";
import { lineCounter } from "../line-numbers";
import type { Link, Span } from "../link";
import { applyEdits, withoutUnchangedEnds } from "../text-edits";
import { type CanvasCard, readCanvas } from "./canvas-file";
import { readJsonSpelling, spellingOffsets, spellInJson } from "./json-string";
import { meansNo, OPT_OUT_PROPERTY, optsOut } from "./opting-out";
import { byPart, type NoteEdit, type ParsedNote, type Part, partAt, shifted } from "./parsed-note";

/**
 * Stands before each card in the note's text. Nothing that looks beside a link reads past it, and the
 * first card's front matter is not taken for that of the whole canvas.
 */
const DIVIDER = "\n\0\n";

interface Card extends CanvasCard, Part {
	card: string;
	/** These three are worked out on first use. Offsets count from the card's start. */
	links?: Link[];
	isOptedOut?: boolean;
	offsetInSpelling?: (offset: number) => number;
}

/** A link card holds one URL, and has no room for a second. */
function linksOfLinkCard(text: string): Link[] {
	const url = text.trim();
	if (!/^https?:\/\//i.test(url)) return [];
	const flags = { image: false, inTable: false, adjoinsPrevious: false };
	return [
		{ start: 0, end: text.length, url, kind: "autolink", label: "", place: "fixed", ...flags },
	];
}

function linksOf(card: Card): Link[] {
	return (card.links ??= card.type === "link" ? linksOfLinkCard(card.text) : findLinks(card.text));
}

function shiftedLink(link: Link, by: number): Link {
	const moved = shifted(link, by);
	if (link.destination) moved.destination = shifted(link.destination, by);
	if (link.attributesEnd !== undefined) moved.attributesEnd = link.attributesEnd + by;
	if (link.fieldEnd !== undefined) moved.fieldEnd = link.fieldEnd + by;
	return moved;
}

/** A JSON Canvas, whose text is its cards one after another. Each card is scanned and guarded by itself. */
export class CanvasNote implements ParsedNote {
	readonly text: string;
	readonly parts: Card[];
	private readonly hasOptedOut: boolean;
	private found: Link[] | undefined;

	constructor(
		readonly path: string,
		private readonly source: string,
	) {
		const { cards, properties } = readCanvas(source);
		let end = 0;
		this.parts = cards.map((card) => {
			const start = end + DIVIDER.length;
			end = start + card.text.length;
			return { ...card, start };
		});
		this.text = cards.map(({ text }) => DIVIDER + text).join("");
		this.hasOptedOut = Object.entries(properties).some(
			([name, value]) =>
				name.toLowerCase() === OPT_OUT_PROPERTY &&
				(typeof value === "string" ? meansNo(value) : value === false),
		);
	}

	links(): Link[] {
		return (this.found ??= this.parts.flatMap((card) =>
			linksOf(card).map((link) => shiftedLink(link, card.start)),
		));
	}

	isOptedOut({ start }: Link): boolean {
		const card = partAt(this.parts, start);
		return this.hasOptedOut || (card.isOptedOut ??= optsOut(card.text));
	}

	/** A JSON string has no line breaks, so all of a card's links are on one line of the file. */
	lineCounter(): (offset: number) => number {
		const lineAt = lineCounter(this.source);
		return (offset) => lineAt(partAt(this.parts, offset).spelled.start);
	}

	harmlessEdits(edits: readonly TextEdit[]): TextEdit[] {
		const inOrder = [...edits].sort((a, b) => a.start - b.start);
		return byPart(this.parts, inOrder).flatMap(([card, own]) => {
			if (card.type === "link") return [];
			const given = new Map(own.map((edit) => [shifted(edit, -card.start), edit]));
			const kept = harmlessEdits(card.text, linksOf(card), [...given.keys()]);
			return kept.flatMap((edit) => given.get(edit) ?? []);
		});
	}

	/** What an edit leaves as it was keeps its escapes, such as the `\/` in the address of a relabelled link. */
	fileEdits(edits: NoteEdit[]): TextEdit[] {
		return edits.map((edit) => {
			if (edit.spelling !== undefined) return { ...this.spanInFile(edit), text: edit.spelling };
			const changed = withoutUnchangedEnds(this.text, edit);
			return { ...this.spanInFile(changed), text: spellInJson(changed.text) };
		});
	}

	spellingOf(span: Span): string {
		const { start, end } = this.spanInFile(span);
		return this.source.slice(start, end);
	}

	textOf(spelling: string): string {
		return readJsonSpelling(spelling);
	}

	after(edits: NoteEdit[]): ParsedNote {
		return new CanvasNote(this.path, applyEdits(this.source, this.fileEdits(edits)));
	}

	private spanInFile({ start, end }: Span): Span {
		const card = partAt(this.parts, start);
		const { spelled } = card;
		const offsetOf = (card.offsetInSpelling ??= spellingOffsets(
			this.source.slice(spelled.start, spelled.end),
		));
		const span = { start: offsetOf(start - card.start), end: offsetOf(end - card.start) };
		return shifted(span, spelled.start);
	}
}
