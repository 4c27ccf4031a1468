import type { ChangeDesc, ChangeSet, Text } from "@codemirror/state";
import { fileLinkAfter } from "../../notes/copy-link";
import { findLinks } from "../../notes/find-links";
import { isHiddenPlace } from "../../notes/hidden-places";
import type { Link } from "../../notes/link";
import { archiveLinkFinder, type PairedLink } from "../../profiles/archive-links";
import type { Profile } from "../../profiles/profile";

/** A line that starts with a word and has no markup. Typing within it changes no link anywhere. */
const PLAIN_LINE = /^\p{L}[\p{L}\p{M}\p{N} .,;!?'"’“”()-]*$/u;

function isWithinPlainLine(doc: Text, from: number, to: number): boolean {
	const line = doc.lineAt(from);
	return to <= line.to && PLAIN_LINE.test(line.text);
}

/**
 * The links of an editor's note. It is read whole, since a code block or a comment may start far
 * above them. Between readings, they are only moved along with the text.
 */
export class NoteLinks {
	/** Whether a change since the reading may have added, altered or hidden a link. */
	isStale = false;
	private readonly pairs: PairedLink[];
	/** The URLs that have a link to their copy beside them. */
	readonly linkedToCopy: Set<string>;
	private changes: ChangeDesc | undefined;

	constructor(doc: Text, profile: Profile) {
		const text = doc.toString();
		const links = findLinks(text);
		const pairs = archiveLinkFinder(profile)(links);
		this.linkedToCopy = new Set(
			links.flatMap((link) => (fileLinkAfter(text, link)?.isOurs ? link.url : [])),
		);
		this.pairs = pairs.filter(({ link }) => !isHiddenPlace(link.place));
	}

	follow(changes: ChangeSet, before: Text, after: Text): void {
		this.changes = this.changes?.composeDesc(changes.desc) ?? changes.desc;
		changes.iterChangedRanges((oldFrom, oldTo, from, to) => {
			this.isStale ||=
				!isWithinPlainLine(before, oldFrom, oldTo) || !isWithinPlainLine(after, from, to);
		});
	}

	/** The links that end in this range, at their present offsets, without those that have been edited. */
	endingIn(range: { from: number; to: number }): PairedLink[] {
		const back = this.changes?.invertedDesc;
		const from = back?.mapPos(range.from, -1) ?? range.from;
		const to = back?.mapPos(range.to, 1) ?? range.to;
		return this.pairs
			.filter(({ link }) => from <= link.end && link.end <= to)
			.flatMap((pair) => {
				const link = this.moved(pair.link);
				const copy = pair.archiveLink && this.moved(pair.archiveLink.link);
				const archiveLink = pair.archiveLink && copy && { ...pair.archiveLink, link: copy };
				return link ? { link, archiveLink } : [];
			});
	}

	private moved(link: Link): Link | undefined {
		const { changes } = this;
		if (!changes) return link;
		if (changes.touchesRange(link.start + 1, link.end - 1)) return undefined;
		return { ...link, start: changes.mapPos(link.start, 1), end: changes.mapPos(link.end, -1) };
	}
}
