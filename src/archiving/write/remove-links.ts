import { fileLinkAfter } from "../../notes/copy-link";
import { removeArchiveLink } from "../../notes/link-edits";
import type { LinkChange } from "./change-links";

/** Removes the archive links that a tool wrote, and our links to copies. One that a person labelled is theirs, and stays. */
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
	editCopyLink(text, link, { editHeadings }) {
		const isEditable =
			link.place === "text" || link.place === "fixed" || (link.place === "heading" && editHeadings);
		const next = isEditable ? fileLinkAfter(text, link) : undefined;
		return next?.isOurs ? { start: next.start, end: next.end, text: "" } : undefined;
	},
};
