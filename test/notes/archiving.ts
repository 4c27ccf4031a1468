import { findLinks } from "../../src/notes/find-links";
import { harmlessEdits } from "../../src/notes/guard/edit-guard";
import type { Link } from "../../src/notes/link";
import { insertAfter, removeArchiveLink } from "../../src/notes/link-edits";
import { applyEdits } from "../../src/notes/text-edits";
import { parseArchiveAddress } from "../../src/pages/archive-address";

export const LABEL = "(Archived on 2026-01-02)";
export const WAYBACK = "https://web.archive.org/web/20260102030405/";

export function archiveLinkFor(link: Link, label = LABEL) {
	return { label, address: WAYBACK + link.url.split("#")[0] };
}

/** Gives an archive link to each link in plain text that `wanted` picks and the guard allows. */
export function archive(text: string, label = LABEL, wanted = (link: Link) => link.url !== "") {
	const links = findLinks(text);
	const targets = links.filter((link) => link.place === "text" && wanted(link));
	const proposed = targets.map((link) => insertAfter(link, archiveLinkFor(link, label)));
	const edits = harmlessEdits(text, links, proposed);
	const kept = new Set(edits);
	return {
		text: applyEdits(text, edits),
		archived: targets.filter((_, index) => kept.has(proposed[index])),
		refused: targets.filter((_, index) => !kept.has(proposed[index])),
	};
}

export function unarchive(text: string) {
	const links = findLinks(text);
	const removals = links
		.filter((link) => link.adjoinsPrevious && parseArchiveAddress(link.url))
		.map((link) => removeArchiveLink(text, link));
	return applyEdits(text, harmlessEdits(text, links, removals));
}
