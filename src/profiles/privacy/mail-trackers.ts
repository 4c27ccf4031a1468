import { wordSet } from "../../common/words";
import { isRandomToken } from "./random-token";

/** Services whose addresses for clicks and opens are made for one recipient. */
const TRACKER_DOMAINS = wordSet(`
	ct.sendgrid.net mandrillapp.com hubspotlinks.com hubspotemail.net awstrack.me mjt.lu rs6.net
	pstmrk.it createsend1.com klclick.com klclick1.com klclick3.com convertkit-mail.com
	convertkit-mail2.com kit-mail.com sendibt2.com sendibt3.com exct.net mlsend.com mailtrack.io
`);

/** Senders also run them on their own hosts: `email.mg2.example.com/o/…`, `links.example.com/ls/click`. */
const MAIL_HOST = /^(e|em|e?mail|eot?rx|clicks?|links?|track(ing)?|trk|url\d+|ablink)\.[^.]+\./;
const TRACKER_STEP = /^\/(c|o|e|t|ss|ls|wf|e3t|f\/a|CL0|track|click|open)\/|^\/$/;
/** SendGrid, Mailchimp and Substack, on any host. */
const TRACKER_PATH = /^\/((ls|wf|track)\/(click|open)|redirect\/)/;

/** A visit would count as the recipient's, and the token often leads on to their subscription. */
export function mailTrackerReason(url: URL, domains: string[]): string | undefined {
	const { hostname, pathname } = url;
	const isTracker =
		TRACKER_PATH.test(pathname) ||
		(MAIL_HOST.test(hostname) && TRACKER_STEP.test(pathname)) ||
		domains.some((domain) => TRACKER_DOMAINS.has(domain));
	if (!isTracker) return undefined;
	const parts = [...pathname.split("/"), ...url.search.split(/[?&=]/)];
	return parts.some((part) => isRandomToken(part, 20))
		? "a link that was made for one recipient of an email"
		: undefined;
}
