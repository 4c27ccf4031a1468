import type { TextEdit } from "../ports";
import {
	encodeUrl,
	htmlDestination,
	htmlLabel,
	markdownDestination,
	markdownLabel,
} from "./escaping";
import type { Link } from "./link";
import { bareUrlEnd } from "./scan/inline/bare-url";

/** Both are plain text, not yet escaped. */
export interface ArchiveLink {
	label: string;
	address: string;
}

/** Obsidian turns `![](…)` into a player for these, and only for their own addresses. */
const PLAYER = /^https?:\/\/(?:\w+\.)?(?:youtube\.com|youtu\.be|twitter\.com|x\.com)\//i;

/** Where whatever is put after a link begins. */
export function insertionPoint({ fieldEnd, attributesEnd, end }: Link): number {
	return fieldEnd ?? attributesEnd ?? end;
}

/** A space and the archive link: Markdown after Markdown, an anchor after HTML. */
export function insertAfter(link: Link, archiveLink: ArchiveLink): TextEdit {
	const position = insertionPoint(link);
	return { start: position, end: position, text: ` ${write(link, link, archiveLink)}` };
}

/** Rewrites `old`, the archive link that follows `link`. */
export function replaceArchiveLink(link: Link, old: Link, archiveLink: ArchiveLink): TextEdit {
	return { start: old.start, end: old.end, text: write(link, old, archiveLink) };
}

/**
 * Points the link itself at the address. Gives `undefined` where that would change more than the
 * link: a shared reference definition, a Dataview value or an embedded player.
 */
export function replaceDestination(link: Link, address: string): TextEdit | undefined {
	if (!link.destination || link.fieldEnd !== undefined) return undefined;
	if (link.kind === "inline" && link.image && PLAYER.test(link.url)) return undefined;
	return { ...link.destination, text: writeDestination(link, withFragment(address, link)) };
}

/** The inverse of `insertAfter`. */
export function removeArchiveLink(text: string, old: Link): TextEdit {
	return { start: separatorStart(text, old), end: old.end, text: "" };
}

/** A link that was wrapped onto its own line takes the line break along, or a blank line would stay. */
function separatorStart(text: string, old: Link): number {
	if (old.adjoinsPrevious) {
		let lineStart = old.start;
		while (/[ \t>]/.test(text.charAt(lineStart - 1))) lineStart--;
		if (text.endsWith("\r\n", lineStart)) return lineStart - 2;
		if (/[\r\n]/.test(text.charAt(lineStart - 1))) return lineStart - 1;
	}
	return text[old.start - 1] === " " ? old.start - 1 : old.start;
}

function write(link: Link, like: Link, { label, address }: ArchiveLink): string {
	return writeLink(like, { label, address: withFragment(address, link) });
}

/** Writes a link in the syntax of another one. */
export function writeLink({ kind, inTable }: Link, { label, address: url }: ArchiveLink): string {
	return kind === "html"
		? `<a href="${htmlDestination(url)}">${htmlLabel(label)}</a>`
		: `[${markdownLabel(label, inTable)}](${markdownDestination(url)})`;
}

function writeDestination({ kind }: Link, url: string): string {
	if (kind === "html") return htmlDestination(url);
	if (kind === "inline") return markdownDestination(url);
	const encoded = encodeUrl(url);
	if (kind === "autolink") return encoded;
	const readsWhole =
		bareUrlEnd(encoded, 0, encoded.length) === encoded.length &&
		markdownDestination(url) === encoded;
	return readsWhole ? encoded : `<${encoded}>`;
}

function withFragment(address: string, { url }: Link): string {
	const hash = url.indexOf("#");
	return hash < 0 ? address : address.replace(/#[^]*/, "") + url.slice(hash);
}
