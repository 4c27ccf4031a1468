import type { HiddenPlace, Link, Span } from "../link";
import type { Block } from "./blocks";

/**
 * A link as the scanner meets it, before it is known what encloses it. Links to notes, anchors without
 * a URL and the content of `<code>` are candidates too, since nothing may be inserted inside them.
 */
export interface Candidate extends Span {
	url: string;
	kind: Link["kind"];
	image: boolean;
	label: Span | undefined;
	destination: Span | undefined;
	hidden: HiddenPlace | undefined;
	block: Block;
	attributesEnd?: number;
}
