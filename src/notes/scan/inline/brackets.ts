import type { Span } from "../../link";
import type { Block } from "../blocks";
import type { Candidate } from "../candidate";
import { skip } from "../finder";
import { markdown } from "../markdown";

const SPACE = /[ \t\n]*/y;
const LONGEST_LABEL = 999;
const REFERENCE_LABEL = /\[(?:[^\\[\]]|\\[^]){0,999}\]/y;

interface Target {
	url: string;
	destination: Span | undefined;
	end: number;
}

/** Pairs the square brackets of one block into links and images, as CommonMark does. */
export class Brackets {
	private readonly openers: { position: number; image: boolean; lastLinkStart: number }[] = [];
	private lastOpener = -1;
	/** A link cannot hold another, so the brackets that were open around this one are plain text. */
	private lastLinkStart = -1;

	constructor(
		private readonly source: string,
		private readonly block: Block,
		private readonly definitions: ReadonlyMap<string, string>,
	) {}

	get anyOpen(): boolean {
		return this.openers.length > 0;
	}

	/** `position` is that of the `[`. */
	open(position: number, image: boolean): void {
		this.openers.push({ position, image, lastLinkStart: this.lastLinkStart });
		this.lastOpener = position;
	}

	/** Gives the link that the `]` at `position` completes, if any. */
	close(position: number): Candidate | undefined {
		const { source, block } = this;
		const opener = this.openers.pop();
		if (!opener || (!opener.image && opener.position < this.lastLinkStart)) return undefined;
		const label = { start: opener.position + 1, end: position };
		const target =
			readInlineTarget(source, position + 1, block.end) ?? this.readReference(label, opener.image);
		if (!target) return undefined;
		const { image } = opener;
		// A link in an image's description is only text, so the image may still be in a link.
		this.lastLinkStart = image ? opener.lastLinkStart : opener.position;
		const { url, destination, end } = target;
		const start = image ? opener.position - 1 : opener.position;
		const kind = destination ? "inline" : "reference";
		return { start, end, url, kind, image, label, destination, hidden: undefined, block };
	}

	/** `[label][name]`, `[name][]` or `[name]`. */
	private readReference(label: Span, image: boolean): Target | undefined {
		if (this.definitions.size === 0) return undefined;
		const after = label.end + 1;
		const nameEnd = skip(REFERENCE_LABEL, this.source, after);
		const end = nameEnd <= this.block.end ? nameEnd : after;
		if (end === after && this.isDisputed(after, image)) return undefined;
		const name = end - after > 2 ? { start: after + 1, end: end - 1 } : label;
		const holdsBrackets = name === label && this.lastOpener >= label.start;
		if (holdsBrackets || name.end - name.start > LONGEST_LABEL) return undefined;
		const key = markdown.utils.normalizeReference(this.source.slice(name.start, name.end));
		const url = this.definitions.get(key);
		return url === undefined ? undefined : { url, destination: undefined, end };
	}

	/** Renderers disagree on whether `[name]` is a link before a broken `[…` or `(…`. */
	private isDisputed(after: number, image: boolean): boolean {
		if (this.source[after] !== "(") return this.source[after] === "[";
		return image || skip(SPACE, this.source, after + 1) >= this.block.end;
	}
}

/** `(destination "title")` or `(<destination>)`, at `start`. */
export function readInlineTarget(source: string, start: number, limit: number): Target | undefined {
	if (source[start] !== "(") return undefined;
	const urlStart = skip(SPACE, source, start + 1);
	const url = markdown.helpers.parseLinkDestination(source, urlStart, limit);
	const urlEnd = url.ok ? url.pos : urlStart;
	let position = skip(SPACE, source, urlEnd);
	if (position > urlEnd) {
		const title = markdown.helpers.parseLinkTitle(source, position, limit);
		if (title.ok) position = skip(SPACE, source, title.pos);
	}
	if (position >= limit || source[position] !== ")") return undefined;
	const angle = source[urlStart] === "<" ? 1 : 0;
	const destination = { start: urlStart + angle, end: urlEnd - angle };
	return { url: url.str, destination, end: position + 1 };
}
