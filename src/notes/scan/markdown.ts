import createMarkdownIt, { type MarkdownIt } from "markdown-it";
import { admonition, definitionBreak, footnote, longLazyQuote, tooDeep } from "./block-rules";

/** markdown-it, taught the blocks that Obsidian and MkDocs add. */
export const markdown = createParser();

function createParser(): MarkdownIt {
	// Its own nesting limit silently drops the rest of the note, so `tooDeep` has to come first.
	const parser = createMarkdownIt({ html: true, maxNesting: 200 });
	parser.normalizeLink = (url) => url;
	const { ruler } = parser.block;
	ruler.before("table", "too_deep", tooDeep);
	ruler.before("reference", "footnote", footnote, { alt: ["paragraph", "reference"] });
	ruler.before("reference", "admonition", admonition, { alt: ["paragraph"] });
	ruler.push("definition_break", definitionBreak, { alt: ["paragraph"] });
	ruler.push("long_lazy_quote", longLazyQuote, { alt: ["blockquote"] });
	return parser;
}
