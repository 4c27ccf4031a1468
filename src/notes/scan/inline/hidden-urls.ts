import type { HiddenPlace, Span } from "../../link";
import type { Block } from "../blocks";
import type { Candidate } from "../candidate";
import type { Finder } from "../finder";
import { bareUrlEnd } from "./bare-url";

const SCHEME = /https?:\/\//gi;

/** Adds the URLs in a span whose syntax is not read, so that the user can be told of them. */
export function addHiddenUrls(
	candidates: Candidate[],
	finder: Finder,
	span: Span,
	hidden: HiddenPlace,
	block: Block,
): void {
	const { source } = finder;
	const isMarkup = (position: number): boolean =>
		source[position] === "`" || source.startsWith("%%", position);
	for (let start = finder.next(SCHEME, span.start); start < span.end;) {
		const end = Math.min(span.end, bareUrlEnd(source, start, span.end, isMarkup));
		if (end > start) {
			candidates.push(urlCandidate({ start, end }, source.slice(start, end), hidden, block));
		}
		start = finder.next(SCHEME, Math.max(end, start + 1));
	}
}

/** A candidate for a URL that stands on its own. */
export function urlCandidate(
	destination: Span,
	url: string,
	hidden: HiddenPlace | undefined,
	block: Block,
): Candidate {
	const { start, end } = destination;
	return {
		start,
		end,
		url,
		kind: "bare",
		image: false,
		label: undefined,
		destination,
		hidden,
		block,
	};
}
