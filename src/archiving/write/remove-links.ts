import { removeArchiveLink } from "../../notes/link-edits";
import type { LinkChange } from "./change-links";

/** Removes the archive links that a tool wrote. One that a person labelled is theirs, and stays. */
export const REMOVE: LinkChange = {
	verb: "Remove",
	past: "Removed",
	preposition: "from",
	editor:
		(_engine, { editHeadings }) =>
		(text, { place }, { link, hasToolLabel }) =>
			hasToolLabel && (place === "text" || place === "fixed" || editHeadings)
				? removeArchiveLink(text, link)
				: undefined,
};
