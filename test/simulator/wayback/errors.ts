import { namesOf } from "../archives/faults";
import type { FailureName } from "../network/failures";

/** Every `status_ext`, without its `error:` prefix. The last two are undocumented. */
const MESSAGES = {
	"user-session-limit":
		"You have already reached the limit of active Save Page Now sessions. Please wait for a minute and then try again.",
	"cannot-fetch": "Cannot fetch the target URL due to system overload.",
	celery: "Cannot start capture.",
	"job-failed": "Job failed.",
	"internal-server-error": "Internal server error.",
	"no-browsers-available": "No headless browser is available.",
	"browsing-timeout": "The headless browser timed out.",
	"proxy-error": "Proxy error.",
	"capture-location-error": "Cannot find the location of the capture.",
	"soft-time-limit-exceeded": "The capture ran past its time limit of 45 seconds.",
	"bad-gateway": "Bad gateway for the target URL (HTTP status=502).",
	"service-unavailable": "The target server is unavailable (HTTP status=503).",
	"gateway-timeout": "The target server did not respond in time (HTTP status=504).",
	"read-timeout": "The connection to the target timed out.",
	"protocol-error": "The connection to the target broke.",
	"too-many-requests": "The target host has received too many requests (HTTP status=429).",
	"invalid-server-response": "The target server sent an invalid response.",
	"bandwidth-limit-exceeded": "The target server is over its bandwidth (HTTP status=509).",
	"too-many-daily-captures":
		"This URL has been already captured 5 times today. Please try again tomorrow.",
	"max-daily-bandwidth": "You have used up your daily bandwidth.",
	"max-daily-bandwidth-from-ip": "Your IP address has used up its daily bandwidth.",
	"max-daily-bandwidth-host": "The daily bandwidth for the target host is used up.",
	"not-found": "The target server cannot find the URL (HTTP status=404).",
	"invalid-host-resolution": "Cannot resolve host {host}.",
	"no-access": "The target URL could not be accessed (HTTP status=403).",
	unauthorized: "The target server requires authentication (HTTP status=401).",
	blocked: "The target site is blocking us (HTTP status=999).",
	"network-authentication-required": "The target needs network authentication (HTTP status=511).",
	"ftp-access-denied": "Access to the FTP resource was denied.",
	"blocked-url": "We're currently facing some limitations when it comes to archiving this site.",
	"blocked-client-ip": "Your IP address is on a block list.",
	"invalid-url-syntax": "The URL syntax is not valid.",
	"bad-request": "The target server could not understand the request (HTTP status=400).",
	"method-not-allowed": "The target server does not allow the method (HTTP status=405).",
	"not-implemented": "The target server does not support the method (HTTP status=501).",
	"http-version-not-supported": "The target does not support the HTTP version (HTTP status=505).",
	"too-many-redirects": "Too many redirects.",
	"filesize-limit": "Cannot capture resources over 2 GB.",
	"no-captures": "The target URL is unreachable.",
	"redis-error": "Cannot reach the job store.",
};

export type ErrorCode = keyof typeof MESSAGES;

export const errorCodes = namesOf(MESSAGES);

export const statusExtCodes = errorCodes.map((code) => `error:${code}` as const);

export interface SaveError {
	status: "error";
	status_ext?: string;
	message: string;
}

export function saveError(code: ErrorCode, url: string): SaveError {
	const host = URL.canParse(url) ? new URL(url).hostname : url;
	const message = MESSAGES[code].replace("{host}", host);
	return { status: "error", status_ext: `error:${code}`, message };
}

export const bareError = (message: string): SaveError => ({ status: "error", message });

export const dailyQuotaMessage = (limit: number | string) =>
	`You cannot make more than ${limit} captures per day.`;

export const ANONYMOUS_QUOTA_MESSAGE = "You have reached your daily not-logged-in captures limit.";

/** Refusals that come without a `status_ext`. */
export const BARE_MESSAGES = {
	"session-limit": MESSAGES["user-session-limit"],
	"url-daily-limit": MESSAGES["too-many-daily-captures"],
	"daily-quota": dailyQuotaMessage(30_000),
	"daily-quota-tuple": dailyQuotaMessage("(200,)"),
	"anonymous-daily-quota": ANONYMOUS_QUOTA_MESSAGE,
	"host-daily-limit": "This host has been already captured 50,093.0 times today.",
	"host-daily-limit-of-user":
		"This host has been already captured 5000 times today by this user account.",
	"url-block-list": "This URL is in the Save Page Now service block list and cannot be captured.",
	"ip-block-list": "Your IP address is in our block list.",
	"host-paused": "Crawling this host is paused because they notified us that they are overloaded.",
	"cannot-start": MESSAGES.celery,
	"blocked-site": MESSAGES["blocked-url"],
	"live-page-unavailable": "Live page is not available.",
	"recursion-error": "RecursionError: maximum recursion depth exceeded",
};

export const TRANSIENT_CODES: ErrorCode[] = [
	"cannot-fetch",
	"celery",
	"job-failed",
	"internal-server-error",
	"no-browsers-available",
	"browsing-timeout",
	"proxy-error",
	"capture-location-error",
	"soft-time-limit-exceeded",
];

export const CODE_FOR_STATUS: Record<number, ErrorCode> = {
	400: "bad-request",
	401: "unauthorized",
	403: "no-access",
	404: "not-found",
	405: "method-not-allowed",
	410: "not-found",
	429: "too-many-requests",
	501: "not-implemented",
	502: "bad-gateway",
	503: "service-unavailable",
	504: "gateway-timeout",
	505: "http-version-not-supported",
	509: "bandwidth-limit-exceeded",
	511: "network-authentication-required",
	999: "blocked",
};

export const CODE_FOR_FAILURE: Record<FailureName, ErrorCode> = {
	"unknown-host": "invalid-host-resolution",
	offline: "cannot-fetch",
	refused: "no-captures",
	reset: "protocol-error",
	"tls-error": "invalid-server-response",
	hang: "read-timeout",
	"too-many-redirects": "too-many-redirects",
};

/** A fault table with one entry for each code, named `<prefix>:<code>`. */
export function faultPerCode<Prefix extends string, Entry>(
	prefix: Prefix,
	entry: (code: ErrorCode) => Entry,
) {
	const entries = errorCodes.map((code) => [`${prefix}:${code}`, entry(code)]);
	return Object.fromEntries(entries) as Record<`${Prefix}:${ErrorCode}`, Entry>;
}
