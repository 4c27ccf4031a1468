import { groupBy } from "../common/group-by";
import type { TextEdit } from "../ports";
import { type Anchor, anchorAt, relocate } from "./anchor";
import type { ParsedNote } from "./formats/parsed-note";
import { MovedEdits } from "./guard/moved-edits";
import type { Link, Span } from "./link";

/** One note that a run works on, or some of its links. */
export interface Target {
	note: string;
	/** Only the links to these URLs are meant. When it is absent, every link in the note is. */
	urls?: string[];
	/** Only these occurrences are meant, as when the user has selected some text. */
	places?: { url: string; anchor: Anchor }[];
}

/** One target for each note that these links are in. */
export function targetsOf(links: { note: string; url: string }[]): Target[] {
	return Array.from(
		groupBy(links, ({ note }) => note),
		([note, own]) => ({ note, urls: [...new Set(own.map(({ url }) => url))] }),
	);
}

/** A target of just the links that `isPicked` accepts, which can be found again after edits. */
export function pickLinks(note: ParsedNote, isPicked: (link: Link) => boolean): Target {
	const places = [...groupBy(note.links(), ({ url }) => url)].flatMap(([url, links]) => {
		const others = links.filter((link) => !isPicked(link));
		return links
			.filter(isPicked)
			.map((link) => ({ url, anchor: anchorAt(note.text, link, others) }));
	});
	return { note: note.path, places };
}

/** The places of these links once the edits are made. */
export function placesAfter(note: ParsedNote, edits: TextEdit[], links: Link[]): Target["places"] {
	const moved = new MovedEdits(edits);
	const starts = new Set(links.map(({ start }) => moved.move(start)));
	return pickLinks(note.after(edits), ({ start }) => starts.has(start)).places;
}

export function isWithin(link: Span, selection: Span): boolean {
	return selection.start <= link.start && link.end <= selection.end;
}

/** The decisions about the links that a target means, in the note's text as it is now. */
export function withinTarget<T extends { link: Link }>(
	note: ParsedNote,
	decisions: T[],
	target: Target,
): T[] {
	const urls = target.urls && new Set(target.urls);
	const byUrl = urls ? decisions.filter(({ link }) => urls.has(link.url)) : decisions;
	if (!target.places) return byUrl;
	const candidates = groupBy(note.links(), ({ url }) => url);
	const starts = new Set(
		[...groupBy(target.places, ({ url }) => url)]
			.flatMap(([url, places]) =>
				relocate(
					note.text,
					places.map(({ anchor }) => anchor),
					candidates.get(url) ?? [],
				),
			)
			.map((link) => link?.start),
	);
	return byUrl.filter(({ link }) => starts.has(link.start));
}
