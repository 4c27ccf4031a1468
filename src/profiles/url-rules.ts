import { parseArchiveAddress } from "../pages/archive-address";
import { domainsOf, hostOf, parseWebUrl, withoutFragment } from "../pages/web-url";
import { type ChainMember, parsePolicy } from "./chains";
import { firstMatchOf, matcherFor } from "./patterns";
import { privateReason } from "./privacy/private-reason";
import { defaultProfile, type Profile } from "./profile";
import type { Skip } from "./skip";

/** What is submitted for a URL, and to whom. */
export interface Route {
	page: string;
	chain: ChainMember[];
}

export type UrlRules = (url: string) => Route | Skip;

/** Save Page Now takes about 2 kB. */
const LONGEST_PAGE = 2048;
/** Bounds the work of the users' own patterns. A fragment may take a link past `LONGEST_PAGE`. */
const LONGEST_LINK = 4 * LONGEST_PAGE;

/** `*.Example.com`, `https://example.com/` and `example.com` all name one domain. */
function domainOf(entry: string): string {
	const bare = entry.trim().replace(/^(https?:\/\/)?\*?\.?/i, "");
	const url = parseWebUrl(`http://${bare}`);
	return url ? hostOf(url) : bare;
}

function substitute(url: string, { substitutions }: Profile): string {
	return substitutions.reduce((text, { find, replace, regex }) => {
		if (find === "") return text;
		return regex ? text.replace(new RegExp(find, "g"), replace) : text.split(find).join(replace);
	}, url);
}

/** The privacy rules alone, for a URL that the user names outright. */
export function privacyRulesOf({ allowPrivatePatterns }: Profile): Profile {
	return { ...defaultProfile(), allowPrivatePatterns };
}

/** The only way from a URL to a page, so nothing is sent without passing the privacy rules. */
export function compileUrlRules(profile: Profile, chainOverride?: ChainMember[]): UrlRules {
	const ignored = new Set(profile.ignoredDomains.map(domainOf));
	const ignoredBy = firstMatchOf(profile.ignorePatterns);
	const includedBy = firstMatchOf(profile.includePatterns);
	const allowedBy = firstMatchOf(profile.allowPrivatePatterns);
	const policies = profile.policies
		.map(parsePolicy)
		.map(({ pattern, chain }) => ({ matches: matcherFor(pattern), chain }));

	/** Checked for the link as written, and again for what substitution makes of it. */
	const screen = (text: string): URL | Skip => {
		if (text.length > LONGEST_LINK) return { reason: "too-long" };
		const url = parseWebUrl(text);
		if (!url) return { reason: "invalid" };
		if (parseArchiveAddress(url.href)) return { reason: "archive-link" };
		const secret = privateReason(url);
		if (secret !== undefined && allowedBy(text, url.href) === undefined) {
			return { reason: "private", detail: secret };
		}
		const domain =
			ignored.size > 0 ? domainsOf(hostOf(url)).find((each) => ignored.has(each)) : undefined;
		return domain === undefined ? url : { reason: "ignored-domain", detail: domain };
	};

	return (text) => {
		const written = screen(text);
		if ("reason" in written) return written;
		const pattern = ignoredBy(text, written.href);
		if (pattern !== undefined) return { reason: "ignored-pattern", detail: pattern };
		if (profile.includePatterns.length > 0 && includedBy(text, written.href) === undefined) {
			return { reason: "not-included" };
		}
		const substituted = substitute(text, profile);
		const submitted = substituted === text ? written : screen(substituted);
		if ("reason" in submitted) {
			const detail = [submitted.detail, "after substitution"].filter(Boolean).join(", ");
			return { reason: submitted.reason, detail };
		}
		const page = withoutFragment(submitted);
		if (page.length > LONGEST_PAGE) return { reason: "too-long" };
		const policy = policies.find(({ matches }) => matches(text) || matches(page));
		return { page, chain: chainOverride ?? policy?.chain ?? profile.chain };
	};
}
