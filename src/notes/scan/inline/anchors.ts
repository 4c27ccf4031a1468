import type { Span } from "../../link";
import type { Block } from "../blocks";
import type { Candidate } from "../candidate";
import { decodeHtml, withoutTableEscapes } from "../decoding";
import type { Tag } from "./html-tag";

/** Turns `<img>` and `<a>`…`</a>` into candidates. An anchor may stay open across blocks. */
export class Anchors {
	private open: Candidate | undefined;

	constructor(
		private readonly source: string,
		private readonly candidates: Candidate[],
	) {}

	read(tag: Tag, block: Block): void {
		if (tag.name === "img") {
			this.add(tag, block, "src").label = tag.attributes.get("alt");
		} else if (tag.name === "a") {
			this.abandon(tag.start);
			this.open = this.add(tag, block, "href");
		} else if (tag.name === "/a" && this.open) {
			this.open.label = { start: this.open.end, end: tag.start };
			this.open.end = tag.end;
			if (this.open.block !== block) this.open.hidden = "html";
			this.open = undefined;
		}
	}

	/** Gives up on a `</a>`: the link then takes the rest of its block, up to `position`. */
	abandon(position: number): void {
		if (this.open?.destination) {
			this.open.end = Math.min(position, this.open.block.end);
			this.open.hidden = "html";
		}
		this.open = undefined;
	}

	private add({ name, start, end, attributes }: Tag, block: Block, attribute: string): Candidate {
		const destination = attributes.get(attribute);
		const candidate: Candidate = {
			start,
			end,
			url: destination ? this.readUrl(destination, block) : "",
			kind: "html",
			image: name === "img",
			label: undefined,
			destination,
			hidden: undefined,
			block,
		};
		this.candidates.push(candidate);
		return candidate;
	}

	/** Browsers drop tabs and line breaks from a URL, and the spaces around it. */
	private readUrl({ start, end }: Span, block: Block): string {
		const written = withoutTableEscapes(this.source.slice(start, end), block);
		return decodeHtml(written.replace(/[\t\n]/g, "")).trim();
	}
}
