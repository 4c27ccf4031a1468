import { anchorAt, relocate } from "../notes/anchor";
import { findLinks } from "../notes/find-links";
import { groupBy } from "../notes/group-by";
import { MovedEdits } from "../notes/guard/moved-edits";
import type { Link, Span } from "../notes/link";
import { applyEdits } from "../notes/text-edits";
import type { TextEdit } from "../ports";
import type { Decision } from "../profiles/link-rules";
import type { Target } from "../stores/unfinished-runs";

/** A target of just the links that `isPicked` accepts, which can be found again after edits. */
export function pickLinks(note: string, text: string, isPicked: (link: Link) => boolean): Target {
	const places = [...groupBy(findLinks(text), ({ url }) => url)].flatMap(([url, links]) => {
		const others = links.filter((link) => !isPicked(link));
		return links.filter(isPicked).map((link) => ({ url, anchor: anchorAt(text, link, others) }));
	});
	return { note, places };
}

/** The places of these links once the edits are made. */
export function placesAfter(text: string, edits: TextEdit[], links: Link[]): Target["places"] {
	const moved = new MovedEdits(edits);
	const starts = new Set(links.map(({ start }) => moved.move(start)));
	return pickLinks("", applyEdits(text, edits), ({ start }) => starts.has(start)).places;
}

export function isWithin(link: Span, selection: Span): boolean {
	return selection.start <= link.start && link.end <= selection.end;
}

/** The decisions about the links that a target means, in the note's text as it is now. */
export function withinTarget(
	text: string,
	links: Link[],
	decisions: Decision[],
	target: Target,
): Decision[] {
	const urls = target.urls && new Set(target.urls);
	const byUrl = urls ? decisions.filter(({ link }) => urls.has(link.url)) : decisions;
	if (!target.places) return byUrl;
	const candidates = groupBy(links, ({ url }) => url);
	const starts = new Set(
		[...groupBy(target.places, ({ url }) => url)]
			.flatMap(([url, places]) =>
				relocate(
					text,
					places.map(({ anchor }) => anchor),
					candidates.get(url) ?? [],
				),
			)
			.map((link) => link?.start),
	);
	return byUrl.filter(({ link }) => starts.has(link.start));
}
