import { findLinks as findAll } from "../notes/find-links";
import { isHiddenPlace } from "../notes/hidden-places";
import { lineCounter } from "../notes/line-numbers";
import { splitMark } from "./text/split-mark";
import type { FoundLink } from "./types";

/**
 * The web links in Markdown that a reader can follow: none from code, comments, template tags or
 * properties. The text is read as a note in a vault is, so indented text is always code.
 */
export function findLinks(text: string): FoundLink[] {
	const { mark, body } = splitMark(text);
	const lineAt = lineCounter(body);
	return findAll(body)
		.filter(({ place }) => !isHiddenPlace(place))
		.map(({ url, start, end, kind, image }) => ({
			url,
			start: start + mark.length,
			end: end + mark.length,
			line: lineAt(start),
			kind,
			image,
		}));
}
