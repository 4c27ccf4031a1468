import { type Fingerprint, fingerprintOf, keptShare } from "../../copies/fingerprint";
import { linkedShare, textOfNote } from "../../copies/note-text";
import { isFrontPage } from "../../pages/landing";
import { parseWebUrl } from "../../pages/web-url";
import type { PageContent } from "../../stores/page-contents";
import type { PageText } from "./version-reader";

export type Comparison = Pick<PageContent, "state" | "kept" | "reason">;

/** `docs/performance.md` shows how real pages fall around these two shares. */
const SAME_FROM = 0.9;
const REPLACED_BELOW = 0.2;
/** A page whose text is mostly links lists other pages, as a feed does. */
const MOST_LINKED = 0.7;
/** So does one with this many headings that lead to other pages of its site, if most of them do. */
const FEWEST_TEASERS = 4;

/** A redirect to one of these ends at a front page, but a link to one may well mean a post. */
const MAYBE_A_POST = /\/(?:main|welcome)/i;
const FEED =
	/^(?:\/[a-z]{2})?\/(?:blog|news|posts|articles|latest|newest|popular|trending|archives?)\/?$|\/(?:feed|rss|atom|page\/\d+)\/?$|\/(?:tags?|tagged|category|categories)\/[^/]+\/?$|^\/r\/\w+\/?$|\.(?:rss|atom)$/i;
/** Shorter than the list of `looksLikeFile`, since a page such as `/wiki/Cmd.exe` must still be compared. */
const FILE = /\.(?:pdf|zip|gz|epub|docx?|xlsx?|pptx?|png|jpe?g|gif|webp|mp[34])$/i;

export const unknown = (reason: string): Comparison => ({ state: "unknown", reason });

/** Why a page is not compared, if its address tells. */
export function reasonToSkip(page: string): string | undefined {
	const url = parseWebUrl(page);
	if (!url) return undefined;
	const { pathname, search } = url;
	if (FILE.test(pathname)) return "It is a file.";
	const isFront = isFrontPage(url) && !MAYBE_A_POST.test(pathname);
	// A query may name one article, as in `/?p=12`.
	const isFeed = search === "" && (isFront || FEED.test(pathname));
	return isFeed ? "It is a front page or a feed, which always changes." : undefined;
}

function isListing(note: string, page: string): boolean {
	const site = parseWebUrl(page)?.hostname;
	const headings = note.match(/^[ -]{0,8}#{2,6} .*/gm) ?? [];
	const teasers = headings.filter((heading) => {
		const target = /# \[.*\]\(([^\s()#]+)\)$/.exec(heading)?.[1];
		return target !== undefined && parseWebUrl(target)?.hostname === site;
	}).length;
	if (teasers >= FEWEST_TEASERS && teasers > headings.length / 2) return true;
	return linkedShare(note) > MOST_LINKED;
}

/** Empty when a page's note has too little text, or only lists other pages. */
export function fingerprintOfNote(note: string, page: string): Fingerprint {
	return isListing(note, page) ? "" : fingerprintOf(textOfNote(note));
}

export async function compareWith(fingerprint: Fingerprint, live: PageText): Promise<Comparison> {
	const main = textOfNote(live.note);
	let share = keptShare(fingerprint, main);
	// After a redesign, the kept text may lie outside what now counts as the main content.
	if (share < 1) share = keptShare(fingerprint, `${main}\n${await live.wholeText()}`);
	const kept = Math.floor(share * 100) / 100;
	if (share >= SAME_FROM) return { state: "same", kept };
	if (share >= REPLACED_BELOW) return { state: "changed", kept };
	// A nearly empty page is more often a wall, or waits for its scripts, than something new.
	if (fingerprintOf(main) === "") return unknown("The live page has too little text.");
	return { state: "replaced", kept };
}
