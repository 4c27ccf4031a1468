import { findLinks as findAll } from "../notes/find-links";
import { isHiddenPlace } from "../notes/hidden-places";
import type { FoundLink } from "./types";

/**
 * The web links in Markdown that a reader can follow: none from code, comments, template tags or
 * properties. The text is read as a note in a vault is, so indented text is always code.
 */
export function findLinks(text: string): FoundLink[] {
	const shift = text.startsWith("\ufeff") ? 1 : 0;
	return findAll(text.slice(shift))
		.filter(({ place }) => !isHiddenPlace(place))
		.map(({ url, start, end, kind, image }) => ({
			url,
			start: start + shift,
			end: end + shift,
			kind,
			image,
		}));
}
