import type { Call } from "../../network/call";
import { ServiceError } from "../../network/service-error";
import { parseArchiveAddress } from "../../pages/archive-address";
import { writtenPage } from "../../pages/web-url";
import type { HttpResponse } from "../../ports";
import type { Profile } from "../../profiles/profile";
import { compileUrlRules, privacyRulesOf, type UrlRules } from "../../profiles/url-rules";
import { download, type SizeLimits } from "./download";
import type { Sites } from "./sites";

export const ACCEPT_PAGE = "text/html,application/xhtml+xml,*/*;q=0.8";
export const ACCEPT_IMAGE = "image/webp,image/png,image/jpeg,image/gif,*/*;q=0.5";

/** An address that the profile forbids. Nobody is asked for it, and no archive is asked about it. */
export class Forbidden extends ServiceError {
	constructor(message: string) {
		super("refused", message);
	}
}

/** The live web as one profile may see it: without private addresses and ignored domains. */
export class LiveSite {
	private readonly rules: UrlRules;

	constructor(
		private readonly sites: Sites,
		private readonly profile: Profile,
	) {
		// The other rules choose among the user's links, and say nothing about a page's images.
		const { ignoredDomains } = profile;
		this.rules = compileUrlRules({ ...privacyRulesOf(profile), ignoredDomains });
	}

	/** The address to ask for in place of `url`. Throws `Forbidden` when there is none. */
	screen(url: string): string {
		const route = this.rules(url);
		if ("page" in route) return route.page;
		const archived = route.reason === "archive-link" ? parseArchiveAddress(url) : undefined;
		if (archived) {
			if (archived.page) this.screen(archived.page);
			return writtenPage(url);
		}
		const what: Partial<Record<typeof route.reason, string>> = {
			private: `a private address (${route.detail ?? "secret"})`,
			"ignored-domain": "an ignored domain",
		};
		throw new Forbidden(`It leads to ${what[route.reason] ?? "an address that cannot be used"}.`);
	}

	/** One try at the whole reply. */
	async load(url: string, accept: string, limits: SizeLimits, call: Call): Promise<HttpResponse> {
		const { sites, profile } = this;
		const { allowPrivatePatterns } = profile;
		const request = { url: this.screen(url), headers: { Accept: accept }, allowPrivatePatterns };
		return download(sites.network.http, (each) => sites.send(each, call), request, limits);
	}
}
