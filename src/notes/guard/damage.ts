import type { TextEdit } from "../../ports";
import type { Link, Span } from "../link";
import type { Block } from "../scan/blocks";
import { scanNote } from "../scan/scan-note";
import { applyEdits } from "../text-edits";
import { MovedEdits } from "./moved-edits";

interface Note {
	text: string;
	links: readonly Link[];
	blocks: readonly Block[];
}

/** A link that the edited note must have. What is left out may be anything. */
type Expected = Span & Partial<Link>;

interface Finding extends Span {
	intact: boolean;
}

/**
 * Scans the edited note and compares it with what the edits were meant to give. Returns the edits
 * nearest to the differences, grouped by unbroken stretch of damage.
 */
export function findDamage(note: Note, edits: readonly TextEdit[]): TextEdit[][] {
	const moved = new MovedEdits(edits);
	const text = applyEdits(note.text, edits);
	const edited = { text, ...scanNote(text) };
	// A damaged link points at the edit to blame more closely than a damaged block does.
	const links = compareLinks(expectedLinks(note.links, moved), edited.links.filter(counts));
	const findings = links.every(({ intact }) => intact) ? compareBlocks(note, edited, moved) : links;

	const stretches: TextEdit[][] = [];
	findings.forEach((finding, index) => {
		const edit = finding.intact ? undefined : moved.nearest(finding);
		if (!edit) return;
		if (findings[index - 1]?.intact ?? true) stretches.push([]);
		stretches.at(-1)?.push(edit);
	});
	return stretches;
}

/** What is reported inside a label comes and goes with the link around it. */
function counts({ place }: Link): boolean {
	return place !== "label";
}

function expectedLinks(links: readonly Link[], moved: MovedEdits): Expected[] {
	const expected: Expected[] = [];
	const rewritten = new Set<TextEdit>();
	for (const link of links.filter(counts)) {
		const { url, kind, place } = link;
		const edit = moved.touching(link);
		const start = moved.move(link.start);
		if (!edit) {
			expected.push({ start, end: moved.move(link.end - 1) + 1, url, kind, place });
		} else if (edit.start > link.start) {
			expected.push({ start, end: moved.move(link.end - 1) + 1, kind, place });
		} else if (edit.text !== "" && !rewritten.has(edit)) {
			expected.push({ start, end: start + edit.text.length, place });
		}
		if (edit) rewritten.add(edit);
	}
	moved.results.forEach(({ start, end }, index) => {
		const edit = moved.edits[index];
		if (!edit || rewritten.has(edit)) return;
		expected.push({ start: start + 1, end, place: "text", adjoinsPrevious: true });
	});
	return expected.sort(byStart);
}

function compareLinks(expected: Expected[], found: Link[]): Finding[] {
	const unclaimed = new Map(found.map((link) => [link.start, link]));
	const findings = expected.map((wanted): Finding => {
		const link = unclaimed.get(wanted.start);
		unclaimed.delete(wanted.start);
		const keys = Object.keys(wanted) as (keyof Link)[];
		const intact = keys.every((key) => link?.[key] === wanted[key]);
		return { start: wanted.start, end: wanted.end, intact };
	});
	for (const { start, end } of unclaimed.values()) findings.push({ start, end, intact: false });
	return findings.sort(byStart);
}

/** Blocks are matched by their ends, which move whenever one is split, joined or lost. */
function compareBlocks(note: Note, edited: Note, moved: MovedEdits): Finding[] {
	const unclaimed = new Map(edited.blocks.map((block) => [block.end, block]));
	const findings = note.blocks.map((before): Finding => {
		const end = moved.move(before.end);
		const after = unclaimed.get(end);
		unclaimed.delete(end);
		const intact =
			after?.depth === before.depth && readsAs(after, edited.text) === readsAs(before, note.text);
		return { start: moved.move(before.start), end, intact };
	});
	for (const { end } of unclaimed.values()) findings.push({ start: end, end, intact: false });
	return findings.sort(byStart);
}

/** A lone `<img>` is an HTML block, and a paragraph once anything follows it. It looks the same. */
function readsAs({ kind, start, end }: Block, text: string): Block["kind"] {
	return kind === "html" && /^<img\s[^\r\n]*$/i.test(text.slice(start, end)) ? "paragraph" : kind;
}

function byStart(first: Span, second: Span): number {
	return first.start - second.start;
}
