import type { TextEdit } from "../../ports";
import type { Dialect } from "../dialect";
import { findLinks } from "../find-links";
import { harmlessEdits } from "../guard/edit-guard";
import { lineCounter } from "../line-numbers";
import type { Link, Span } from "../link";
import { applyEdits } from "../text-edits";
import { optsOut } from "./opting-out";
import type { ParsedNote, Part } from "./parsed-note";

/** A Markdown file, whose text is just as the file spells it. */
export class MarkdownNote implements ParsedNote {
	private found: Link[] | undefined;
	private hasOptedOut: boolean | undefined;

	constructor(
		readonly path: string,
		readonly text: string,
		private readonly dialect: Dialect,
	) {}

	get parts(): Part[] {
		return [{ start: 0, text: this.text }];
	}

	links(): Link[] {
		return (this.found ??= findLinks(this.text, this.dialect));
	}

	isOptedOut(): boolean {
		return (this.hasOptedOut ??= optsOut(this.text));
	}

	lineCounter(): (offset: number) => number {
		return lineCounter(this.text);
	}

	harmlessEdits(edits: readonly TextEdit[]): TextEdit[] {
		return harmlessEdits(this.text, this.links(), edits, this.dialect);
	}

	fileEdits(edits: TextEdit[]): TextEdit[] {
		return edits;
	}

	spellingOf({ start, end }: Span): string {
		return this.text.slice(start, end);
	}

	textOf(spelling: string): string {
		return spelling;
	}

	after(edits: TextEdit[]): ParsedNote {
		return new MarkdownNote(this.path, applyEdits(this.text, edits), this.dialect);
	}
}
