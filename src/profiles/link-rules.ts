import { DAY } from "../common/time";
import type { ParsedNote } from "../notes/formats/parsed-note";
import { isHiddenPlace } from "../notes/hidden-places";
import type { Link } from "../notes/link";
import { readProperties } from "../notes/properties/properties";
import type { Property } from "../notes/properties/property";
import type { PropertyPair } from "../notes/properties/sibling-property";
import { parseArchiveAddress } from "../pages/archive-address";
import { archiveLinkFinder, type ExistingArchiveLink, type PairedLink } from "./archive-links";
import type { ChainMember } from "./chains";
import { firstMatchOf } from "./patterns";
import type { Profile } from "./profile";
import { propertyLinkFinder } from "./property-links";
import type { Skip } from "./skip";
import { compileUrlRules, type Route, storedPagesOf, type UrlRules } from "./url-rules";

/** `record` archives the page but leaves the note alone. */
export type Action = "insert" | "replace" | "record";

/** A snapshot that a link has already: beside it, in a sibling property, or on record. */
export interface Protection {
	address: string;
	/** `undefined` when the address does not tell; `-Infinity` when it names no capture at all. */
	time?: number;
}

interface Judged {
	link: Link;
	archiveLink?: ExistingArchiveLink;
	property?: PropertyPair;
	protection?: Protection;
}

export type Wanted = Judged & Route & { action: Action; diedAt?: number };
export type Decision = Wanted | (Judged & { skip: Skip });

export interface RuleOptions {
	profile: Profile;
	/** Overrides the profile's mode. */
	mode?: Profile["mode"];
	force: boolean;
	chain?: ChainMember[];
	alsoProperties?: string[];
	keepsLinks?: boolean;
	rescue?: "dead" | "suspect";
	handPicked: boolean;
	startedAt: number;
}

/** What earlier runs and checks have found out about a link. */
export interface LinkHistory {
	recorded(page: string): { address: string; time: number }[];
	/** By when the link's page had died or been replaced, if it has. */
	diedAt(url: string): number | undefined;
	/** A check has found it suspect, and none has found it alive since. */
	isDoubted(url: string): boolean;
	/** Set while its page counts as replaced. `against` is the kept copy's path or snapshot's address. */
	replacement(url: string): { seenAt: number; against: string } | undefined;
	/** The date that a note gives itself. */
	dateOf(path: string, text: string): number | undefined;
}

export const NO_HISTORY: LinkHistory = {
	recorded: () => [],
	diedAt: () => undefined,
	isDoubted: () => false,
	replacement: () => undefined,
	dateOf: () => undefined,
};

function protectionOf(address: string): Protection {
	const { time, page } = parseArchiveAddress(address) ?? {};
	return { address, time: time ?? (page === undefined ? undefined : -Infinity) };
}

/** Decides what happens to each link of a note. Planning and writing both ask it. */
export class LinkRules {
	readonly route: UrlRules;
	private readonly propertyNames: string[];
	private readonly pair: (links: Link[]) => PairedLink[];
	private readonly pathMatch: (path: string) => string | undefined;
	private readonly wordMatch: (text: string) => string | undefined;

	constructor(
		private readonly options: RuleOptions,
		private readonly history = NO_HISTORY,
	) {
		const { profile, chain, alsoProperties = [] } = options;
		this.propertyNames = [
			...new Set([...profile.properties, ...alsoProperties].map((name) => name.trim())),
		];
		this.route = compileUrlRules(profile, chain);
		this.pathMatch = firstMatchOf(profile.pathPatterns);
		this.wordMatch = firstMatchOf(profile.wordPatterns, { matchCase: true });
		this.pair = archiveLinkFinder(profile, ({ url }) => {
			const route = this.route(url);
			return "page" in route
				? [...storedPagesOf(route), ...this.recorded(route).map(({ address }) => address)]
				: [];
		});
	}

	decide(note: ParsedNote, links = note.links()): Decision[] {
		if (links.length === 0) return [];
		const { path, text } = note;
		const properties =
			this.propertyNames.length > 0 ? readProperties(text) : new Map<string, Property>();
		const filtered = this.filterSkip(path, text);
		const inProperty = propertyLinkFinder(text, properties, this.propertyNames);
		let date: number | undefined;
		const noteDate = (): number => (date ??= this.history.dateOf(path, text) ?? -Infinity);
		return this.pair(links).map(({ link, archiveLink }) => {
			const included = link.place === "property" ? inProperty(link) : undefined;
			if (!included && isHiddenPlace(link.place)) return { link, skip: { reason: link.place } };
			const judged: Judged = included ?? { link, archiveLink };
			const address = archiveLink?.link.url ?? judged.property?.sibling?.value;
			if (address) judged.protection = protectionOf(address);
			if (note.isOptedOut(link)) return { ...judged, skip: { reason: "opted-out" } };
			return filtered ? { ...judged, skip: filtered } : this.judge(judged, noteDate);
		});
	}

	/** Where a link's page goes, or why the profile does not look after it. Its archive link does not count. */
	routeOf(link: Link): Route | Skip {
		const { profile } = this.options;
		const route = this.route(link.url);
		if ("reason" in route) return route;
		if (link.image && !profile.images) return { reason: "image" };
		if (link.kind === "bare" && link.place !== "property" && !profile.bareUrls)
			return { reason: "bare-url" };
		return route;
	}

	private filterSkip(path: string, text: string): Skip | undefined {
		const { profile, handPicked } = this.options;
		if (handPicked) return undefined;
		if (profile.pathPatterns.length > 0 && !this.pathMatch(path)) return { reason: "path-filter" };
		if (profile.wordPatterns.length > 0 && !this.wordMatch(text)) return { reason: "word-filter" };
		return undefined;
	}

	private judge(judged: Judged, noteDate: () => number): Decision {
		const { link, archiveLink, property } = judged;
		const { profile, mode = profile.mode, rescue } = this.options;
		const skip = (why: Skip): Decision => ({ ...judged, skip: why });
		const isKept = archiveLink?.replaceable === false;
		const takesOver = !isKept && this.takesOver(judged);
		if (judged.protection && !takesOver && (isKept || !this.isDue(judged.protection))) {
			return skip({ reason: "already-archived" });
		}
		const route = this.routeOf(link);
		if ("reason" in route) return skip(route);
		const isDoubted = this.history.isDoubted(link.url);
		const replacement = this.history.replacement(link.url);
		if ((isDoubted || replacement) && judged.protection && !takesOver)
			return skip({ reason: isDoubted ? "dead-page" : "replaced-page" });
		// A note that was written after the replacement means today's page.
		const meansToday = replacement && !isDoubted && !takesOver && noteDate() > replacement.seenAt;
		const isReplaced = replacement !== undefined && !meansToday;
		if (meansToday && rescue) return skip({ reason: "newer-note" });
		const diedAt = meansToday ? undefined : this.history.diedAt(link.url);
		const awaitsRescue = isReplaced && !rescue && !isDoubted;

		const isUnedited =
			mode === "record" ||
			(link.place === "property" && !property) ||
			link.place === "field" ||
			link.place === "fixed" ||
			(link.place === "heading" && !profile.editHeadings);
		// Spelled out, because spreading objects here would be a tenth of a whole scan's time.
		const { page, chain, uncleaned } = route;
		const wanted = (action: Action, protection = judged.protection): Wanted => ({
			link,
			archiveLink,
			property,
			protection,
			page,
			chain,
			uncleaned,
			action,
			diedAt,
		});
		if (takesOver && isUnedited) return skip({ reason: "already-archived" });
		if (!isUnedited && awaitsRescue) return skip({ reason: "awaits-rescue" });
		if (!isUnedited) return wanted(judged.protection ? "replace" : "insert");
		const [protection] = this.recorded(route).sort((a, b) => b.time - a.time);
		if (protection && (isDoubted || isReplaced || !this.isDue(protection))) {
			return {
				...judged,
				protection,
				skip: { reason: "already-archived", detail: "on record, without an edit" },
			};
		}
		return awaitsRescue ? skip({ reason: "awaits-rescue" }) : wanted("record", protection);
	}

	/** In a rescue that replaces links, an archive link from the page's lifetime takes the place of its link. */
	private takesOver({ link, archiveLink, protection }: Judged): boolean {
		const { rescue, mode } = this.options;
		if (!rescue || mode !== "replace" || !archiveLink || !link.destination || link.image)
			return false;
		const { time = -Infinity } = protection ?? {};
		return time > -Infinity && time < (this.history.diedAt(link.url) ?? -Infinity);
	}

	private recorded(route: Route): ReturnType<LinkHistory["recorded"]> {
		return storedPagesOf(route).flatMap((page) => this.history.recorded(page));
	}

	private isDue({ time = Infinity }: Protection): boolean {
		const { force, profile, startedAt } = this.options;
		if (force || this.options.keepsLinks) return force;
		if (profile.refreshDays === 0) return true;
		return profile.refreshDays !== null && time < startedAt - profile.refreshDays * DAY;
	}
}
