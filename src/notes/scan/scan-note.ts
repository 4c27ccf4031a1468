import type { Dialect } from "../dialect";
import type { HiddenPlace, Link, Span } from "../link";
import { findFrontMatter } from "../properties/front-matter";
import { readProperties } from "../properties/properties";
import { type Block, type Definition, type Outline, readOutline } from "./blocks";
import type { Candidate } from "./candidate";
import { Finder } from "./finder";
import { findFixedSpans } from "./fixed-spans";
import { Anchors } from "./inline/anchors";
import { BlockScanner } from "./inline/block-scanner";
import { leavesOpen } from "./inline/hidden-spans";
import { addHiddenUrls } from "./inline/hidden-urls";
import { isModuleCode } from "./inline/jsx";
import { settleLinks } from "./settle-links";

/** A block without any of these holds no link and opens nothing that reaches into later blocks. */
const WORTH_READING = /http|%%|\$\$|[<{]|#\+begin_/gi;

/** The blocks of a note's body. */
export function outlineNote(text: string, dialect: Dialect): Outline {
	return readOutline(text, findFrontMatter(text)?.bodyStart ?? 0, dialect);
}

/** A note's links, together with the blocks in which they were found. */
export function scanNote(text: string, dialect: Dialect): Outline & { links: Link[] } {
	const properties = text.slice(0, findFrontMatter(text)?.bodyStart ?? 0);
	const outline = readOutline(text, properties.length, dialect);
	const { source, blocks, definitions } = outline;
	const isDrawing =
		properties.includes("excalidraw-plugin") && readProperties(properties).has("excalidraw-plugin");
	const candidates = isDrawing
		? urlsUpTo(source, source.length, "drawing")
		: urlsUpTo(source, properties.length, "property").concat(scanBody(outline, dialect));
	const links = settleLinks(source, candidates, findFixedSpans(text, blocks), dialect);
	return { source, blocks, definitions, links };
}

function urlsUpTo(source: string, end: number, place: HiddenPlace): Candidate[] {
	const candidates: Candidate[] = [];
	const block: Block = { kind: "code", start: 0, end, depth: 0 };
	addHiddenUrls(candidates, new Finder(source.slice(0, end)), block, place, block);
	return candidates;
}

/** A definition in a comment defines nothing, but comments are only known after a first reading. */
function scanBody(outline: Outline, dialect: Dialect): Candidate[] {
	const { candidates, hiddenDefinitions } = scanBlocks(outline, outline.definitions, dialect);
	if (hiddenDefinitions.size === 0) return candidates;
	const visible = outline.definitions.filter(({ start }) => !hiddenDefinitions.has(start));
	return scanBlocks(outline, visible, dialect).candidates;
}

/** A comment that ends in the middle of a link or of code leaves a rest that would be misread. */
function isCutOpen(source: string, { kind, start, end }: Block, position: number): boolean {
	const isCut = kind !== "html" && start < position && position < end;
	return isCut && leavesOpen(source.slice(start, position));
}

function scanBlocks(
	{ source, blocks }: Outline,
	definitionList: Definition[],
	dialect: Dialect,
): { candidates: Candidate[]; hiddenDefinitions: Set<number> } {
	const finder = new Finder(source);
	const candidates: Candidate[] = [];
	const anchors = new Anchors(source, candidates);
	const definitions = new Map<string, string>();
	for (const { label, url } of definitionList) {
		if (!definitions.has(label)) definitions.set(label, url);
	}
	const note = { dialect, finder, definitions, anchors, candidates };
	const isWorthReading = ({ start, end }: Span): boolean =>
		finder.next(WORTH_READING, start) < end ||
		(definitions.size > 0 && finder.next("]", start) < end);

	const hiddenDefinitions = new Set<number>();
	let position = 0;
	for (const block of blocks) {
		const unread = { start: Math.max(position, block.start), end: block.end };
		if (block.kind === "definition") {
			if (position > block.start) hiddenDefinitions.add(block.start);
		} else if (block.kind === "code" || block.kind === "overflow") {
			addHiddenUrls(candidates, finder, unread, block.kind, block);
		} else if (isModuleCode(source, block, dialect)) {
			addHiddenUrls(candidates, finder, unread, "code", block);
		} else if (isCutOpen(source, block, position)) {
			addHiddenUrls(candidates, finder, unread, "comment", block);
		} else if (isWorthReading(unread)) {
			position = new BlockScanner(note, block).scan(unread.start);
		}
	}
	anchors.abandon(source.length);
	return { candidates, hiddenDefinitions };
}
