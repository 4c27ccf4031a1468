/** The ways to get no reply, in Electron's words and in Node's. */
const FAILURES = {
	refused: ["ERR_CONNECTION_REFUSED", "ECONNREFUSED", "connect ECONNREFUSED {host}"],
	reset: ["ERR_CONNECTION_RESET", "ECONNRESET", "read ECONNRESET"],
	"unknown-host": ["ERR_NAME_NOT_RESOLVED", "ENOTFOUND", "getaddrinfo ENOTFOUND {host}"],
	// To Node, a laptop without a network can look just like a domain that is gone.
	offline: ["ERR_INTERNET_DISCONNECTED", "ENOTFOUND", "getaddrinfo ENOTFOUND {host}"],
	"tls-error": ["ERR_CERT_DATE_INVALID", "CERT_HAS_EXPIRED", "certificate has expired"],
	"wrong-certificate": [
		"ERR_CERT_COMMON_NAME_INVALID",
		"ERR_TLS_CERT_ALTNAME_INVALID",
		"Hostname/IP does not match certificate's altnames",
	],
	"too-many-redirects": ["ERR_TOO_MANY_REDIRECTS", undefined, "redirect count exceeded"],
	hang: ["ERR_TIMED_OUT", "UND_ERR_HEADERS_TIMEOUT", "Headers Timeout Error"],
} as const;

export type FailureName = keyof typeof FAILURES;

export const electronError = (failure: FailureName) => new Error(`net::${FAILURES[failure][0]}`);

export function nodeError(failure: FailureName, url: string): TypeError {
	const [, code, message] = FAILURES[failure];
	const cause = new Error(message.replace("{host}", new URL(url).hostname));
	return new TypeError("fetch failed", { cause: Object.assign(cause, { code }) });
}
