import { parseArchiveAddress } from "../pages/archive-address";
import { withoutTracking } from "../pages/tracking";
import {
	domainsOf,
	hostOf,
	parseWebUrl,
	type UncleanedPage,
	unwrapped,
	withoutFragment,
} from "../pages/web-url";
import { type ChainMember, parsePolicy } from "./chains";
import { firstMatchOf, matcherFor } from "./patterns";
import { privateReason } from "./privacy/private-reason";
import { defaultProfile, type Profile } from "./profile";
import { userRegex } from "./regex/user-regex";
import type { Skip } from "./skip";

/** What is submitted for a URL, and to whom. */
export interface Route {
	page: string;
	chain: ChainMember[];
	/** Set when cleaning changed the page. Older stored entries and the archives may know it by this. */
	uncleaned?: UncleanedPage;
}

/** A URL that is neither private nor on an ignored domain. */
interface Screened {
	/** The link as written, or where it leads if it is a redirector. */
	target: string;
	/** The target without its tracking parameters. */
	clean: URL;
	/** Every form of it that a user's pattern may have been written for. */
	spellings: string[];
}

export type UrlRules = (url: string) => Route | Skip;

/** Save Page Now takes about 2 kB. */
const LONGEST_PAGE = 2048;
/** Bounds the work of the users' own patterns. A fragment may take a link past `LONGEST_PAGE`. */
const LONGEST_LINK = 4 * LONGEST_PAGE;

/** `*.Example.com`, `https://example.com/` and `example.com` all name one domain. */
export function ignoredDomainIn(entry: string): string {
	const bare = entry.trim().replace(/^(https?:\/\/)?\*?\.?/i, "");
	const url = parseWebUrl(`http://${bare}`);
	return url ? hostOf(url) : bare;
}

function substituter({ substitutions }: Profile): (url: string) => string {
	const steps = substitutions
		.filter(({ find }) => find !== "")
		.map(({ find, replace, regex }) => {
			const pattern = regex ? userRegex(find, "g") : undefined;
			return (text: string): string =>
				pattern ? text.replace(pattern, replace) : text.split(find).join(replace);
		});
	return (url) => steps.reduce((text, step) => step(text), url);
}

/** The privacy rules alone, for a URL that the user names outright. */
export function privacyRulesOf({ allowPrivatePatterns }: Profile): Profile {
	return { ...defaultProfile(), allowPrivatePatterns };
}

/** The only way from a URL to a page, so nothing is sent without passing the privacy rules. */
export function compileUrlRules(profile: Profile, chainOverride?: ChainMember[]): UrlRules {
	const ignored = new Set(profile.ignoredDomains.map(ignoredDomainIn));
	const ignoredBy = firstMatchOf(profile.ignorePatterns);
	const includedBy = firstMatchOf(profile.includePatterns);
	const allowedBy = firstMatchOf(profile.allowPrivatePatterns);
	const substitute = substituter(profile);
	const policies = profile.policies
		.map(parsePolicy)
		.map(({ pattern, chain }) => ({ matches: matcherFor(pattern), chain }));

	const ignoredDomainOf = (url: URL): string | undefined =>
		ignored.size > 0 ? domainsOf(hostOf(url)).find((each) => ignored.has(each)) : undefined;

	const secretIn = (url: URL, spellings: string[]): string | undefined => {
		const secret = privateReason(url);
		return secret !== undefined && allowedBy(...spellings) === undefined ? secret : undefined;
	};

	/** Checked for the link as written, and again for what substitution makes of it. */
	const screen = (text: string): Screened | Skip => {
		if (text.length > LONGEST_LINK) return { reason: "too-long" };
		const written = parseWebUrl(text);
		if (!written) return { reason: "invalid" };
		const target = unwrapped(written);
		if (parseArchiveAddress(target.href)) return { reason: "archive-link" };
		const clean = withoutTracking(target);
		const spellings = [text, written.href];
		if (clean !== written) spellings.push(target.href, clean.href);
		const secret = secretIn(clean, spellings);
		if (secret !== undefined) return { reason: "private", detail: secret };
		const domain = ignoredDomainOf(written) ?? ignoredDomainOf(clean);
		if (domain !== undefined) return { reason: "ignored-domain", detail: domain };
		return { target: target === written ? text : target.href, clean, spellings };
	};

	const uncleanedPage = (text: string, page: string): UncleanedPage | undefined => {
		const substituted = substitute(text);
		const url = parseWebUrl(substituted);
		if (!url || withoutFragment(url) === page) return undefined;
		const isPrivate =
			secretIn(url, [substituted, url.href]) !== undefined || ignoredDomainOf(url) !== undefined;
		return { page: withoutFragment(url), isPrivate };
	};

	return (text) => {
		const link = screen(text);
		if ("reason" in link) return link;
		const pattern = ignoredBy(...link.spellings);
		if (pattern !== undefined) return { reason: "ignored-pattern", detail: pattern };
		if (profile.includePatterns.length > 0 && includedBy(...link.spellings) === undefined) {
			return { reason: "not-included" };
		}
		const substituted = substitute(link.target);
		const submitted = substituted === link.target ? link : screen(substituted);
		if ("reason" in submitted) {
			const detail = [submitted.detail, "after substitution"].filter(Boolean).join(", ");
			return { reason: submitted.reason, detail };
		}
		const page = withoutFragment(submitted.clean);
		if (page.length > LONGEST_PAGE) return { reason: "too-long" };
		const policy = policies.find(({ matches }) => matches(text) || matches(page));
		return {
			page,
			chain: chainOverride ?? policy?.chain ?? profile.chain,
			uncleaned: page === text ? undefined : uncleanedPage(text, page),
		};
	};
}

/** The pages under which a link's snapshots may be stored. */
export function storedPagesOf({ page, uncleaned }: Route): string[] {
	return uncleaned ? [page, uncleaned.page] : [page];
}
