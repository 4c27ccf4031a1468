import type { TextEdit } from "../../ports";
import type { Dialect } from "../dialect";
import type { Link, Span } from "../link";
import type { Block } from "../scan/blocks";
import { scanNote } from "../scan/scan-note";
import { applyEdits } from "../text-edits";
import { MovedEdits } from "./moved-edits";

interface Note {
	text: string;
	dialect: Dialect;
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
 * near each unbroken stretch of damage, of which the first is the likeliest cause.
 */
export function findDamage(note: Note, edits: readonly TextEdit[]): TextEdit[][] {
	const moved = new MovedEdits(edits);
	const edited = scanNote(applyEdits(note.text, edits), note.dialect);
	const findings = compareLinks(expectedLinks(note.links, moved), edited.links.filter(counts));

	const stretches: Span[] = [];
	findings.forEach(({ start, end, intact }, index) => {
		if (intact) return;
		const last = findings[index - 1]?.intact === false ? stretches.at(-1) : undefined;
		if (last) last.end = Math.max(last.end, end);
		else stretches.push({ start, end });
	});
	// A damaged link points at the edit to blame more closely than a damaged block does.
	const damage =
		stretches.length > 0 ? stretches : changedBlocks(note.blocks, edited.blocks, moved);
	return damage.map((span) => moved.near(span));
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
			const end = moved.move(link.end - 1) + 1;
			// Without the archive link after it, a lone image or video is a figure or a player again.
			const losesNeighbour =
				moved.touching({ start: link.end, end: (link.attributesEnd ?? link.end) + 1 })?.text === "";
			expected.push(losesNeighbour ? { start, end, url, kind } : { start, end, url, kind, place });
		} else if (edit.start > link.start) {
			expected.push({ start, end: moved.move(link.end - 1) + 1, kind, place });
		} else if (edit.text !== "" && !rewritten.has(edit)) {
			expected.push({ start, end: start + edit.text.length, place });
		}
		if (edit) rewritten.add(edit);
	}
	moved.results.forEach(({ start, end }, index) => {
		const edit = moved.edits[index];
		if (!edit || edit.text === "" || rewritten.has(edit)) return;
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
function changedBlocks(before: readonly Block[], after: Block[], moved: MovedEdits): Span[] {
	const unclaimed = new Map(after.map((block) => [block.end, block]));
	const changed: Span[] = [];
	for (const block of before) {
		const end = moved.move(block.end);
		const { kind, depth } = unclaimed.get(end) ?? {};
		unclaimed.delete(end);
		if (kind === block.kind && depth === block.depth) continue;
		changed.push({ start: moved.move(block.start), end });
	}
	return changed.length > 0 ? changed : [...unclaimed.values()];
}

function byStart(first: Span, second: Span): number {
	return first.start - second.start;
}
