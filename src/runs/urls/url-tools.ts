import type { Network } from "../../network/service";
import { SettingError } from "../../profiles/chains";
import { parseArchiveAddress } from "../../notes/archive-address";
import type { Profile } from "../../profiles/profile";
import { describeSkip } from "../../profiles/skip";
import { compileUrlRules, privacyRulesOf } from "../../profiles/url-rules";
import type { Chain } from "../../providers/chain";
import type { Providers } from "../../providers/providers";
import type { ListingCache } from "../../stores/listing-cache";

/** What the jobs on single URLs need of the core. An engine is one; the library makes a lighter one. */
export interface UrlTools {
	network: Network;
	providers: Providers;
	chain: Chain;
	cache: ListingCache;
}

/** People leave the scheme out. `example.com:8080` has none, and `mailto:` is not ours. */
export function withScheme(text: string): string {
	return /^[a-z][a-z\d+.-]*:(?!\d+(\/|$))/i.test(text)
		? text
		: `https://${text.replace(/^\/\//, "")}`;
}

/** The page that a user means by a URL, once it has passed the privacy rules. */
export function pageFor(text: string, profile: Profile): string {
	const route = compileUrlRules(privacyRulesOf(profile))(withScheme(text.trim()));
	if ("page" in route) return route.page;
	const inner =
		route.reason === "archive-link"
			? parseArchiveAddress(withScheme(text.trim()))?.page
			: undefined;
	if (inner !== undefined) return pageFor(inner, profile);
	throw new SettingError(`The address is sent nowhere (${describeSkip(route)}).`);
}
