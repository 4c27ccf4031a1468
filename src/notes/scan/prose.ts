import type { Dialect } from "../dialect";
import type { Block } from "./blocks";
import type { Candidate } from "./candidate";
import { skip } from "./finder";

const CONTEXT_LENGTH = 40;

/** What stands before and after a bare URL that is a value in some syntax. */
const VALUES: { before: RegExp; after?: RegExp }[] = [
	// src=URL, src="URL" and repo = 'URL'
	{ before: /\w=$|[\w\]"'] *= *["']$/ },
	// "link": "URL", embed("URL"), ["URL"] and {"URL"}
	{ before: /(?:["']: *|\w\(|[[{] *)["']$/ },
	// A member of a list or an object that ends its line: link: 'URL',
	{ before: /(?:\n[ \t]*(?:[\w-]+: *)?|["'], *)["']$/, after: /^["'](?:,[ \t]*\n| *[\]})])/ },
	// All that a pair of tags holds: {% link %}URL{% endlink %} and <Link>URL</Link>
	{ before: /[%>]\}\}?$/, after: /^\{(?:%-? *end|\{[<%] *\/)/ },
	{ before: />$/, after: /^<\/[A-Z][a-z]/ },
];

/** GitHub and GitLab show a player for these. */
const VIDEO_FILE =
	/^https:\/\/github\.com\/(?:user-attachments|[^/]+\/[^/]+)\/assets\/|\.(?:mp4|mov|webm)(?:[?#]|$)/i;

/** Many site generators show a player for these. Obsidian shows a link. */
const VIDEO_PAGE =
	/^https?:\/\/(?:\w+\.)?(?:youtube\.com\/(?:watch|shorts|embed)|youtu\.be\/|vimeo\.com\/\d)/i;

const SPACE = /\s*/y;
/** Hugo and kramdown put an image's attributes on the line below it. */
const ATTRIBUTE_LINE = /\s+\{[^{}%\n][^{}\n]*\}/y;

/** False where text after the link would change a value, a figure or a player into something else. */
export function standsInProse(source: string, link: Candidate, dialect: Dialect): boolean {
	if (link.image) return link.kind === "html" || !isFigure(source, link, dialect);
	if (link.kind === "bare") return !isValue(source, link) && !isPlayer(source, link, dialect);
	// MDX has no autolinks, so one that an edit would write must not pass for harmless.
	return link.kind !== "autolink" || dialect !== "mdx";
}

function isValue(source: string, { start, end }: Candidate): boolean {
	if (!/["'=>}]/.test(source.charAt(start - 1))) return false;
	const head = source.slice(Math.max(0, start - CONTEXT_LENGTH), start);
	const tail = source.slice(end, end + CONTEXT_LENGTH);
	return VALUES.some(({ before, after }) => before.test(head) && (after?.test(tail) ?? true));
}

function isPlayer(source: string, link: Candidate, dialect: Dialect): boolean {
	const { start, end, url, block } = link;
	const startsLine = start === 0 || source[start - 1] === "\n";
	if (!startsLine || !endsLine(source, end)) return false;
	if (VIDEO_FILE.test(url)) return true;
	return (
		dialect !== "obsidian" && VIDEO_PAGE.test(url) && fillsParagraph(source, block, start, end)
	);
}

/** Pandoc makes a figure of every lone image. Elsewhere, attributes show that one is meant. */
function isFigure(source: string, link: Candidate, dialect: Dialect): boolean {
	if (link.start !== link.block.start) return false;
	const below = skip(ATTRIBUTE_LINE, source, link.end);
	const attributesEnd = link.attributesEnd ?? (below <= link.block.end ? below : link.end);
	const isMeant = dialect === "pandoc" || attributesEnd > link.end;
	return isMeant && fillsParagraph(source, link.block, link.start, attributesEnd);
}

function fillsParagraph(source: string, block: Block, start: number, end: number): boolean {
	return (
		block.kind === "paragraph" && start === block.start && skip(SPACE, source, end) >= block.end
	);
}

function endsLine(source: string, position: number): boolean {
	return /^[ \t]*(?:\n|$)/.test(source.slice(position, position + CONTEXT_LENGTH));
}
