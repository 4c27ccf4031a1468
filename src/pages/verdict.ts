/** Everything that a reply can turn out to be, with the reason that a person is given. */
const CAUSES = {
	page: ["page", "it is the page"],
	missing: ["gone", "the site says that there is no such page"],
	"not-found": ["gone", "the page says that it was not found"],
	parked: ["gone", "the domain is parked or for sale"],
	"dead-end": ["gone", "it redirects to the site's front page or error page"],
	"other-site": ["gone", "it redirects to another site's front page"],
	removed: ["gone", "the site shows a notice that it was removed"],
	challenge: ["wall", "the site challenges programs"],
	consent: ["wall", "the site shows a consent page in its place"],
	cookies: ["wall", "the site shows an error about cookies in its place"],
	login: ["wall", "the site asks for a login"],
	cut: ["cut", "the archive kept only the start of it"],
	empty: ["empty", "it is empty"],
	status: ["error", "the site answers with an error"],
} as const;

export type Cause = keyof typeof CAUSES;

export interface Verdict {
	/** A `wall` is a refusal and not a death: the page may be fine behind it. */
	kind: (typeof CAUSES)[Cause][0];
	cause: Cause;
	/** A clause in lower case, without a full stop, that fits after "because". */
	reason: string;
}

export function verdictOf(cause: Cause, reason: string = CAUSES[cause][1]): Verdict {
	return { kind: CAUSES[cause][0], cause, reason };
}
