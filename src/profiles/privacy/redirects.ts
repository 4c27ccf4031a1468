import { domainsOf, hostOf, isWithinDomain, siteOf } from "../../pages/web-url";
import type { HttpRequest } from "../../ports";
import { firstMatchOf } from "../patterns";
import { actionLinkReason } from "./action-links";
import { privateHostReason } from "./hosts";
import { privateReason } from "./private-reason";
import { parametersOf, secretReason } from "./secrets";

/** The signatures of S3, Google Cloud, CloudFront, Azure and Akamai. */
const SIGNATURE = /^((x-amz-|x-goog-)?signature|sig|hdnts|__token__)$/i;

function isWithin(inner: URL, outer: URL): boolean {
	return isWithinDomain(hostOf(inner), siteOf(outer));
}

/**
 * A site signs a download's address, or passes a session on to itself, for whoever asks. Such a
 * secret is not the user's, and following it publishes nothing.
 */
function isMadeForThisVisit(from: URL, to: URL): boolean {
	if (secretReason(to) === undefined || actionLinkReason(to) !== undefined) return false;
	return (
		isWithin(to, from) ||
		isWithin(from, to) ||
		parametersOf(to).some(([name]) => SIGNATURE.test(name))
	);
}

/** What kind of address a redirect leads to, if it must not be followed. */
export function redirectRefusal(
	from: URL,
	to: URL,
	{ allowPrivatePatterns = [], isForArchive }: HttpRequest,
): string | undefined {
	if (!/^https?:$/.test(to.protocol)) return "an address that is not on the web";
	if (to.username || to.password) return "an address with a login in it";
	if (firstMatchOf(allowPrivatePatterns)(to.href) !== undefined) return undefined;
	// The origin that redirects has passed the rules already.
	if (isForArchive && to.origin === from.origin) return undefined;
	const hostReason = privateHostReason(domainsOf(hostOf(to)));
	if (hostReason !== undefined || isForArchive) return hostReason;
	const reason = isMadeForThisVisit(from, to) ? undefined : privateReason(to);
	return reason === undefined ? undefined : `a private address (${reason})`;
}
