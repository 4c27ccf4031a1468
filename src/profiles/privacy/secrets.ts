import { wordSet } from "../../common/words";

/** Parameter names, compared in lower case without punctuation, whose value is always a secret. */
const SECRET_NAME =
	/(token|secret|password|passwd|passcode|passphrase|signature|credentials?|sess(ion)?id|(api|access|auth|private|secret|session|license|share|subscription|resource|rl)key|accesskeyid|authcode|accesscode|invitecode)v?$/;
const SECRET_NAMES = wordSet(
	"pass pwd pw sig hmac jwt otp authorization bearer sas samlrequest samlresponse keypairid hdnts hdnea oauthverifier",
);
/** A position in a list of results, not a credential. */
const PAGING_NAME = /(page|paging|next|continuation)token$/;

/** Names with everyday uses (`?key=name`, `?code=404`), secret only when the value looks random. */
const DOUBTFUL_NAMES = wordSet(
	"key auth code session sid ticket appid invite invitation share sk hash nonce access reset verify confirm magic login",
);

/** Credentials that can be told by their shape, wherever in the URL they stand. */
const TOKEN_SHAPES = [
	/\beyJ[\w-]{8,2000}\.[\w-]{8}/, // JSON Web Token
	/\b(gh[pousr]_|github_pat_|glpat-)[\w-]{20}/,
	/\bxox[abprs]-\d[\w-]{10}/,
	/\b(AKIA|ASIA)[A-Z\d]{16}\b/,
	/\bAIza[\w-]{35}/,
	/\b[sr]k_(live|test)_\w{16}/,
	/\/bot\d{6,12}:[\w-]{30}/,
	/[?&]s=[\da-f]{32}\b|\/\(S\(\w{20,32}\)\)\//, // The sessions of vBulletin and ASP.NET
	/\/private-[\da-f]{32}\//, // A calendar's secret feed
];

const TOKEN_SHAPE = new RegExp(TOKEN_SHAPES.map(({ source }) => source).join("|"));

/** `/reset-password/3f9a…`, `/invite/Xy7…` */
const SECRET_STEP =
	/\/(?:reset|password|key|reset[-_]?password|password[-_]?reset|verify|verify[-_]?email|confirm|confirmation|activate|invites?|invitations?|unsubscribe|magic|magic[-_]?link|token|login|auth|secret|private|webhooks?)\/(.+)/i;

/** Not `logo@2x.png` or `react@18.x`. */
const EMAIL = /[\w+-]@[a-z][\w-]{0,62}(\.[\w-]{1,63}){0,3}\.[a-z]{2}/i;

export function secretReason(url: URL): string | undefined {
	if (url.username !== "" || url.password !== "") return "a user name or password in the address";
	for (const [name, value] of parametersOf(url)) {
		if (isSecretParameter(name, value)) return `a token or signature in the "${name}" parameter`;
		if (EMAIL.test(value.slice(0, 2000))) {
			return "an email address in the address";
		}
	}
	const steps = SECRET_STEP.exec(url.pathname)?.[1]?.split("/", 3) ?? [];
	if (steps.some((step) => EMAIL.test(step.replace(/%40/g, "@"))))
		return "an email address in the address";
	const hasToken = steps.some((step) => looksRandom(step)) || TOKEN_SHAPE.test(url.href);
	return hasToken ? "a token in the address" : undefined;
}

/** From the query, the fragment (`#access_token=…`) and the path (`;jsessionid=…`). */
export function parametersOf(url: URL): [string, string][] {
	if (!url.href.includes("=")) return [];
	const inPath = url.pathname.split(";").slice(1);
	const pairs = [...inPath, ...`${url.search}${url.hash}`.split(/[?&;#]/)];
	return pairs
		.filter((pair) => pair.includes("="))
		.flatMap((pair) => [...new URLSearchParams(pair)]);
}

function isSecretParameter(name: string, value: string): boolean {
	const plain = name.toLowerCase().replace(/[^a-z]/g, "");
	if (value === "" || PAGING_NAME.test(plain)) return false;
	if (SECRET_NAME.test(plain) || SECRET_NAMES.has(plain)) return true;
	if (plain === "auth" && value.includes(":")) return true;
	return DOUBTFUL_NAMES.has(plain) && (looksRandom(value, 12) || /^[a-z\d]{16,}$/i.test(value));
}

/** Letters and digits mixed, unlike the words of `how-to-log-in-2024`. */
function looksRandom(text: string, shortest = 16): boolean {
	if (text.length < shortest) return false;
	const parts = text.split(/[-_.+ ]/);
	const isMixed = (part: string): boolean =>
		(/\d/.test(part) && /[a-z]/i.test(part)) || (part.match(/[a-z][A-Z]/g)?.length ?? 0) > 3;
	return parts.filter(isMixed).join("").length >= text.length / 2;
}
