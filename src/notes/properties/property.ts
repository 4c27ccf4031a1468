import type { Span } from "../link";

export interface Property {
	/** Empty for a list, a mapping, a block of text or no value. */
	value: string;
	/** The value as written, with its quotes. */
	valueSpan: Span;
	/** Where the entry ends, before its line break. */
	end: number;
	/** False in TOML and JSON front matter, where a line of YAML cannot be added. */
	editable: boolean;
}
