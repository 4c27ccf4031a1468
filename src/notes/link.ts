/** Offsets into a note's text, in UTF-16 code units. `end` is exclusive. */
export interface Span {
	start: number;
	end: number;
}

/** Places where a URL is not a link that a reader can follow, so it is never touched or sent. */
export type HiddenPlace =
	| "code"
	| "math"
	| "comment"
	| "wikilink"
	| "template"
	/** In the attributes of a JSX or Vue tag. */
	| "component"
	| "drawing"
	| "property"
	/** Inside another link's label, such as a badge's image. */
	| "label"
	/** Plain text in an HTML block, or an `<a>` that its block does not close. */
	| "html"
	/** In a cell past its table's last column, or nested deeper than renderers go. */
	| "overflow";

/** Places where an insertion would break something else, so the page is archived without one. */
export type FragilePlace =
	| "heading"
	| "field"
	/** Not in prose: a value, a directive, a figure, a video player or a fixed-width table. */
	| "fixed";

export type Place = "text" | FragilePlace | HiddenPlace;

/** One occurrence of an http or https URL in a note. The span covers the whole construct. */
export interface Link extends Span {
	/** With escapes and entities decoded, and with its fragment. */
	url: string;
	kind: "inline" | "reference" | "autolink" | "bare" | "html";
	image: boolean;
	/** Without escapes or HTML tags. Empty for a bare URL, an autolink or a link in a hidden place. */
	label: string;
	place: Place;
	/** Where the URL is spelled out within the span. A reference link has none. */
	destination?: Span;
	/** Set when the link is in a table row, where a pipe has to be escaped. */
	inTable: boolean;
	/** Set when only white space or brackets part this link from the one before it in its paragraph. */
	adjoinsPrevious: boolean;
	/** Set when an attribute list such as `{target=_blank}` follows the link: where that list ends. */
	attributesEnd?: number;
	/** Set when the link ends a `[key:: value]` field: where that field's bracket ends. */
	fieldEnd?: number;
}
