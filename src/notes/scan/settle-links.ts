import type { Dialect } from "../dialect";
import type { HiddenPlace, Link, Place, Span } from "../link";
import type { Block } from "./blocks";
import type { Candidate } from "./candidate";
import { decodeHtml, decodeMarkdown } from "./decoding";
import { type Field, findFields } from "./fields";
import { skip } from "./finder";
import { standsInProse } from "./prose";

const WEB_URL = /^https?:\/\/[^\s/?#]/i;
const TEMPLATE = /\{\{|<%/;
const GAP = /[\s()[\]（）［］【】]*/y;

/** Works out the place of each candidate from what encloses it, and keeps the web links. */
export function settleLinks(
	source: string,
	candidates: Candidate[],
	fixedSpans: Span[],
	dialect: Dialect,
): Link[] {
	// A link is met at its closing bracket, so after all that is in its label.
	candidates.sort((first, second) => first.start - second.start);
	const links: Link[] = [];
	let outer: Candidate | undefined;
	let previous: Candidate | undefined;
	let fields: Field[] = [];
	const fixedAhead = [...fixedSpans].reverse();
	for (const candidate of candidates) {
		const { start, end, url, block } = candidate;
		const enclosing = outer && start < outer.end ? outer : undefined;
		if (!outer || end > outer.end) outer = candidate;
		// Of `https://{{host}}` only the scheme is a URL.
		const isWebLink = WEB_URL.test(url) || candidate.hidden === "template";
		if (!isWebLink || (enclosing?.url === url && !candidate.image)) continue;

		const hidden = hiddenPlace(candidate, enclosing);
		if (hidden) {
			links.push(toLink(candidate, hidden, ""));
			continue;
		}
		while ((fixedAhead.at(-1)?.end ?? Infinity) <= start) fixedAhead.pop();
		const isFixed =
			(fixedAhead.at(-1)?.start ?? Infinity) <= start || !standsInProse(source, candidate, dialect);
		const place = isFixed ? "fixed" : block.kind === "heading" ? "heading" : "text";
		const link = toLink(candidate, place, readLabel(source, candidate));
		if (previous?.block === block) link.adjoinsPrevious = gapEnd(source, previous) >= start;
		else fields = fieldsOf(source, block).reverse();
		while ((fields.at(-1)?.end ?? Infinity) <= start) fields.pop();
		settleField(source, link, fields.at(-1));
		links.push(link);
		previous = candidate;
	}
	return links;
}

/** Where the white space and brackets after a link and its attribute list end. */
function gapEnd(source: string, { end, attributesEnd }: Candidate | Link): number {
	return skip(GAP, source, attributesEnd ?? end);
}

function hiddenPlace(candidate: Candidate, enclosing?: Candidate): HiddenPlace | undefined {
	if (candidate.hidden) return candidate.hidden;
	if (enclosing) return enclosing.hidden === "code" ? "code" : "label";
	return TEMPLATE.test(candidate.url) ? "template" : undefined;
}

function fieldsOf(source: string, block: Block): Field[] {
	if (block.kind !== "paragraph" && block.kind !== "cell") return [];
	return findFields(source, block, block.kind === "paragraph");
}

/** An archive link can follow a field's bracket only if it would adjoin the link from there. */
function settleField(source: string, link: Link, field: Field | undefined): void {
	if (!field || link.place === "fixed" || link.start < field.start) return;
	const endsField = link.end < field.end && gapEnd(source, link) >= field.end;
	if (field.bracketed && endsField) link.fieldEnd = field.end;
	else link.place = "field";
}

function toLink(candidate: Candidate, place: Place, label: string): Link {
	const { start, end, url, kind, image, destination, attributesEnd, block } = candidate;
	return {
		start,
		end,
		url: detach(url),
		kind,
		image,
		label: detach(label),
		place,
		destination,
		attributesEnd,
		inTable: block.kind === "cell",
		adjoinsPrevious: false,
	};
}

function readLabel(source: string, { label, kind }: Candidate): string {
	if (!label) return "";
	let written = source.slice(label.start, label.end);
	if (written.includes("<")) written = written.replace(/<\/?[a-z][a-z\d-]*(?:[\s/][^<>]*)?>/gi, "");
	if (written.includes("\n")) written = written.trim().split(/\s+/).join(" ");
	return kind === "html" ? decodeHtml(written) : decodeMarkdown(written);
}

/** In V8 a slice keeps its whole note in memory. Joining and slicing again makes a copy. */
function detach(slice: string): string {
	return ` ${slice}`.slice(1);
}
