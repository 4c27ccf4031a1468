import { wordSet } from "../../common/words";
import { isRandomToken } from "./random-token";
import { parametersOf } from "./secrets";

/** A visit may be enough to carry these out. */
const ACTIONS = wordSet(`
	login signin logon signon magic magiclink passwordless otp sso authenticate authorize
	verify verification confirm confirmation activate activation validate reset recover recovery unlock
	unsubscribe unsub optout optin subscription subscriptions preferences
	delete deletion remove revoke deactivate cancel cancellation cancellations
	reschedule rescheduling reschedulings approve accept decline reject rsvp claim redeem
	invite invites invitation invitations join
	abmelden abbestellen desinscription desabonnement
`);

/** Whoever has the address can see what was meant for a few. */
const SHARING = wordSet(`
	share shares shared sharing sharelink snapshot secret private guest
	invoice invoices receipt receipts order orders booking bookings reservation checkout checkouts
`);

/** Names of parameters that hold a credential, with any word beside them: `token_hash`. */
const CREDENTIALS = wordSet("token secret auth");

/** A position in a list of results, not a credential. */
const PAGING = /page|paging|next|continuation/i;
/** Parameters that say what to do: `?action=unsubscribe`. */
const VERB = /^(action|act|a|do|cmd|mode|op|p|type)$/i;

/** A commit's hash is public, and a repository has folders and files of every name. */
const IN_REPOSITORY =
	/^(raw|gist)\.githubusercontent\.com\/|\/(commits?|blob|tree|raw|blame|compare|src)\/[\da-f]{7,64}\b/;

const isActionToken = (text: string): boolean => isRandomToken(text, 12);
const isShareToken = (text: string): boolean => isRandomToken(text, 15);

/** Most URLs are turned away by this alone. */
const MAY_HOLD_TOKEN = /[a-zA-Z]\d|\d[a-zA-Z]|[a-z][A-Z]|[a-zA-Z]{20}/;

/** `email-login`, `confirmEmail.php` and `opt_out` name something. A longer text is a title. */
function names(text: string, known: Set<string>): boolean {
	if (text.length > 32) return false;
	const words = text
		.replace(/\.(php|aspx?|jsp|html?|do|cgi)$/i, "")
		.replace(/([a-z])([A-Z])/g, "$1 $2")
		.toLowerCase()
		.split(/[-_ ]/);
	if (words.length > 3) return false;
	return words.some((word, at) => known.has(word) || known.has(word + (words[at + 1] ?? "")));
}

/** Judges by shape: a word of action or of sharing beside a long random token. */
export function actionLinkReason(url: URL): string | undefined {
	if (!MAY_HOLD_TOKEN.test(url.pathname + url.search + url.hash)) return undefined;
	const parameters = parametersOf(url);
	const [secretName] = parameters.find(isCredential) ?? [];
	if (secretName !== undefined) return `a token or signature in the "${secretName}" parameter`;

	const steps = stepsOf(url);
	const values = [url.search.slice(1), ...parameters.map(([, value]) => value)];
	const verbs = parameters.flatMap(([name, value]) => (VERB.test(name) ? value : []));
	if (isAction([...steps, ...verbs], values))
		return "a personal link that signs in, confirms, cancels or deletes";
	return isShare(steps, values) ? "a secret share link or a private workspace" : undefined;
}

/** The subdomain (`unsubscribe.example.com`), the path, and a path in the fragment (`/#/share/…`). */
function stepsOf({ hostname, pathname, hash }: URL): string[] {
	if (IN_REPOSITORY.test(hostname + pathname)) return [];
	const [subdomain = ""] = hostname.split(".").slice(0, -2);
	const [route = ""] = hash.split("?", 1);
	return [subdomain, ...(pathname + route).split(/[/#!]/)].filter((step) => step !== "");
}

function isCredential([name, value]: [string, string]): boolean {
	const isNamed = names(name, ACTIONS) || names(name, CREDENTIALS);
	return isNamed && !PAGING.test(name) && isActionToken(value);
}

function isAction(steps: string[], values: string[]): boolean {
	return steps.some((step, at) => {
		if (!names(step, ACTIONS)) return false;
		// The token follows the word, or stands before a last one: `/<token>/unsubscribe`.
		const beside = at === steps.length - 1 ? steps.slice(-3, -1) : steps.slice(at + 1, at + 4);
		return beside.some(isActionToken) || values.some(isActionToken);
	});
}

function isShare(steps: string[], values: string[]): boolean {
	return steps.some((step, at) => {
		if (!names(step, SHARING)) return false;
		const [next, second = ""] = steps.slice(at + 1, at + 3);
		if (next === undefined) return values.some(isShareToken);
		// `/shared/images/<id>.png` is one of a site's own files.
		return isShareToken(next) || (isShareToken(second) && !/\.\w{2,5}$/.test(second));
	});
}
