import type { Chain } from "../chain/chain";
import type { Network } from "../network/service";
import { parseArchiveAddress } from "../pages/archive-address";
import { withScheme } from "../pages/web-url";
import type { Profile } from "../profiles/profile";
import { SettingError } from "../profiles/setting-error";
import { describeSkip } from "../profiles/skip";
import { compileUrlRules, privacyRulesOf } from "../profiles/url-rules";
import type { Providers } from "../providers/providers";
import type { ListingCache } from "../stores/listing-cache";

/** What the jobs on single URLs need of the core. An engine is one; the library makes a lighter one. */
export interface UrlTools {
	network: Network;
	providers: Providers;
	chain: Chain;
	cache: ListingCache;
}

/** A URL that is not sent because it looks private. */
export class PrivateAddress extends SettingError {}

/** The page that a user means by a URL, once it has passed the privacy rules. It is cleaned unless `asWritten` is set. */
export function pageFor(text: string, profile: Profile, { asWritten = false } = {}): string {
	const route = compileUrlRules(privacyRulesOf(profile))(withScheme(text.trim()));
	if ("page" in route)
		return asWritten && route.uncleaned?.isPrivate === false ? route.uncleaned.page : route.page;
	const inner =
		route.reason === "archive-link"
			? parseArchiveAddress(withScheme(text.trim()))?.page
			: undefined;
	if (inner !== undefined) return pageFor(inner, profile, { asWritten });
	const type = route.reason === "private" ? PrivateAddress : SettingError;
	throw new type(`The address is sent nowhere (${describeSkip(route)}).`);
}
