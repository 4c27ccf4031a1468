import type { Dialect } from "../../dialect";
import type { Span } from "../../link";
import type { Block } from "../blocks";
import type { Candidate } from "../candidate";
import { decodeMarkdown, withoutTableEscapes } from "../decoding";
import { type Finder, runEnd, skip } from "../finder";
import type { Anchors } from "./anchors";
import { bareUrlEnd } from "./bare-url";
import { Brackets } from "./brackets";
import * as spans from "./hidden-spans";
import { addHiddenUrls, urlCandidate } from "./hidden-urls";
import { readTag } from "./html-tag";
import { componentTag, expression } from "./jsx";
import { OpenEmphasis } from "./open-emphasis";
import { templateTag } from "./template-tags";

/** What the blocks of one note share. */
export interface NoteScan {
	dialect: Dialect;
	finder: Finder;
	definitions: ReadonlyMap<string, string>;
	anchors: Anchors;
	candidates: Candidate[];
}

const MARKDOWN_MARK = /[\\`$<[\]*_{]|!\[|%%|#\+begin_|::: ?\{|~~|==|https?:\/\//gi;
const HTML_MARK = /[<{]|%%|https?:\/\//gi;
const AUTOLINK = /<[a-z][a-z\d+.-]{1,31}:[!-;=?-\uffff]*>/iy;

/** `https://example.com/{{id}}` and `https://<% host %>/a`, from where the URL proper stops. */
const TEMPLATE_START = /(?:https?:\/\/)?[.:?]?(?=\{\{|<%|\{%(?!-?\s*end))/iy;

/** `{target=_blank}` or `{: .button }`, which belongs to the link right before it. */
const ATTRIBUTE_LIST = /\{(?![%/]|#\s)(?:[^{}[\]<`"\\]|"[^"{}\n]*"){1,1000}\}/y;

/** Reads one block from left to right. Each method takes a mark's position and returns the next. */
export class BlockScanner implements spans.Surroundings {
	readonly finder: Finder;
	private readonly source: string;
	private readonly brackets: Brackets;
	private readonly emphasis: OpenEmphasis;

	constructor(
		private readonly note: NoteScan,
		readonly block: Block,
	) {
		this.finder = note.finder;
		this.source = note.finder.source;
		this.brackets = new Brackets(this.source, block, note.definitions);
		this.emphasis = new OpenEmphasis(this.source);
	}

	get inBrackets(): boolean {
		return this.brackets.anyOpen;
	}

	/** Returns where reading stopped, which is past the block when a comment or the like runs on. */
	scan(from: number): number {
		const marks = this.block.kind === "html" ? HTML_MARK : MARKDOWN_MARK;
		let position = from;
		while (position < this.block.end) {
			const mark = this.finder.next(marks, position);
			position = mark < this.block.end ? this.read(mark) : this.block.end;
		}
		return position;
	}

	private read(start: number): number {
		switch (this.source[start]) {
			case "\\":
				return /[a-z]/i.test(this.source.charAt(start + 1)) ? start + 1 : start + 2;
			case "`":
				return this.hide(start, spans.codeSpan(start, this)) ?? runEnd(this.source, start);
			case "$":
				return this.hide(start, spans.math(start, this)) ?? runEnd(this.source, start);
			case "%":
				return this.hide(start, spans.comment(start, this)) ?? start + 2;
			case "{":
				return this.hide(start, templateTag(start, this) ?? this.expression(start)) ?? start + 1;
			case "#":
			case ":":
				return this.hide(start, templateTag(start, this)) ?? start + 1;
			case "<":
				return this.hide(start, spans.angleSpan(start, this)) ?? this.readAngle(start);
			case "!":
				return this.openBracket(start + 1, true);
			case "[":
				return this.openBracket(start, false);
			case "]":
				return this.addWithAttributes(this.brackets.close(start)) ?? start + 1;
			case "h":
			case "H":
				return this.readBareUrl(start);
			default:
				return this.emphasis.read(start);
		}
	}

	private expression(start: number): spans.HiddenSpan | undefined {
		return this.note.dialect === "mdx" ? expression(start, this) : undefined;
	}

	private openBracket(start: number, image: boolean): number {
		const wikilink = this.source[start + 1] === "[" ? spans.wikilink(start, this) : undefined;
		if (!wikilink) this.brackets.open(start, image);
		return this.hide(start, wikilink) ?? start + 1;
	}

	private readAngle(start: number): number {
		const { source, block } = this;
		const end = block.kind === "html" ? start : skip(AUTOLINK, source, start);
		if (end > start && end <= block.end) {
			const destination = { start: start + 1, end: end - 1 };
			const candidate = urlCandidate(destination, this.written(destination), undefined, block);
			return this.addWithAttributes({ ...candidate, kind: "autolink", start, end }) ?? end;
		}
		const tag = readTag(source, start, block.end, block.kind === "html");
		if (!tag) return this.hide(start, componentTag(start, this)) ?? start + 1;
		this.note.anchors.read(tag, block);
		const code = spans.codeElement(tag, this);
		if (!code || block.kind === "html") return this.hide(tag.end, code) ?? tag.end;
		// In a paragraph the content is still Markdown, which may open something that runs on.
		this.add(urlCandidate({ start: tag.end, end: code.end }, "", "code", block));
		return tag.end;
	}

	private readBareUrl(start: number): number {
		const { source, block } = this;
		// The scheme of `git+https://` is another one.
		if (/[a-z+]/i.test(source.charAt(start - 1))) return start + 1;
		const urlEnd = bareUrlEnd(source, start, block.end, (position) => this.isMarkup(position));
		TEMPLATE_START.lastIndex = urlEnd;
		const isTemplate = TEMPLATE_START.test(source);
		const span = { start, end: isTemplate ? TEMPLATE_START.lastIndex : urlEnd };
		if (span.end === start) return start + 1;
		const hidden = isTemplate ? "template" : block.kind === "html" ? "html" : undefined;
		this.add(urlCandidate(span, decodeMarkdown(this.written(span)), hidden, block));
		return span.end;
	}

	/** Renderers take a mark that pairs with nothing for a part of the bare URL that it is in. */
	private isMarkup(position: number): boolean {
		const { source } = this;
		if (source.startsWith("%%", position)) return spans.comment(position, this) !== undefined;
		if (source[position] !== "`") return this.emphasis.closesAt(position);
		if (source[position - 1] === "`") return false;
		return source[position - 1] === "\\" || spans.codeSpan(position, this) !== undefined;
	}

	private written({ start, end }: Span): string {
		return withoutTableEscapes(this.source.slice(start, end), this.block);
	}

	private add(candidate: Candidate | undefined): number | undefined {
		if (candidate) this.note.candidates.push(candidate);
		return candidate?.end;
	}

	private addWithAttributes(link: Candidate | undefined): number | undefined {
		if (!link) return undefined;
		this.add(link);
		const end = skip(ATTRIBUTE_LIST, this.source, link.end);
		if (end === link.end || end > this.block.end) return link.end;
		link.attributesEnd = end;
		return this.hide(link.end, { place: "template", end });
	}

	private hide(start: number, span: spans.HiddenSpan | undefined): number | undefined {
		if (!span) return undefined;
		const end = span.end > this.block.end ? spans.safeEnd(this.finder, span.end) : span.end;
		addHiddenUrls(this.note.candidates, this.finder, { start, end }, span.place, this.block);
		return end;
	}
}
