import { isHiddenPlace } from "../notes/hidden-places";
import type { Link } from "../notes/link";
import { type ArchiveAddress, parseArchiveAddress } from "../pages/archive-address";
import { samePage } from "../pages/same-page";
import { isPlainArchiveWord, type LabelStyle, toolLabelTest } from "./label";

/** The archive link that belongs to the link before it. */
export interface ExistingArchiveLink {
	link: Link;
	address: ArchiveAddress;
	/** A tool wrote its label, so the label is ours to rewrite. */
	hasToolLabel: boolean;
	/** False when it may be a person's link to a copy of something else. */
	replaceable: boolean;
}

export interface PairedLink {
	link: Link;
	archiveLink?: ExistingArchiveLink;
}

/** Other addresses that stand for a link's page: what it is submitted as, its known snapshots. */
export type Aliases = (link: Link) => string[];

/** Returns a function that pairs each link with its archive link, which leaves the list. */
export function archiveLinkFinder(
	style: LabelStyle,
	aliasesOf: Aliases = () => [],
): (links: Link[]) => PairedLink[] {
	const isToolLabel = toolLabelTest(style);

	const archiveLinkOf = (original: Link, link: Link): ExistingArchiveLink | undefined => {
		const address = link.adjoinsPrevious ? parseArchiveAddress(link.url) : undefined;
		if (!address || parseArchiveAddress(original.url)) return undefined;
		const hasToolLabel = isToolLabel(link.label, address.time);
		const names = (url: string): boolean =>
			samePage(address.page ?? link.url, url) || samePage(link.url, url);
		if (hasToolLabel || names(original.url) || aliasesOf(original).some(names)) {
			return { link, address, hasToolLabel, replaceable: true };
		}
		if (!isPlainArchiveWord(link.label)) return undefined;
		return { link, address, hasToolLabel, replaceable: false };
	};

	return (links) => {
		const paired: PairedLink[] = [];
		let previous: PairedLink | undefined;
		for (const link of links) {
			if (isHiddenPlace(link.place)) {
				paired.push({ link });
				continue;
			}
			const archiveLink = previous && archiveLinkOf(previous.link, link);
			if (previous && archiveLink) {
				previous.archiveLink = archiveLink;
				previous = undefined;
			} else {
				previous = { link };
				paired.push(previous);
			}
		}
		return paired;
	};
}
