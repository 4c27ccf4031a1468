import { MINUTE } from "../../common/time";
import { quoteService } from "../../network/replies";
import { type FailureKind, ServiceError } from "../../network/service-error";
import type { Verdict } from "../../pages/verdict";
import { HostRefusal } from "../host-refusal";

type Meaning = [kind: FailureKind, explanation: string, delay?: number];

const OWN_FAULT: Meaning = ["transient", "The Wayback Machine had a fault of its own."];
const OVERLOADED: Meaning = ["transient", "The Wayback Machine is overloaded."];
const DAILY_CAPTURES: Meaning = ["quota", "Today's Wayback Machine captures are used up."];
const DAILY_BYTES: Meaning = ["quota", "Today's Wayback Machine data allowance is used up."];
const DAILY_HOST: Meaning = ["another-day", "This site has had its most captures for today."];

/** By `status_ext`, without its `error:` prefix. */
const MEANINGS: Record<string, Meaning> = {
	"user-session-limit": ["busy", "Too many of your Wayback Machine captures are running."],

	"cannot-fetch": OVERLOADED,
	"no-browsers-available": OVERLOADED,
	celery: OWN_FAULT,
	"job-failed": OWN_FAULT,
	"internal-server-error": OWN_FAULT,
	"proxy-error": OWN_FAULT,
	"redis-error": OWN_FAULT,
	"capture-location-error": ["transient", "The Wayback Machine mislaid the capture."],
	"browsing-timeout": ["transient", "The Wayback Machine's browser timed out on the page."],
	"soft-time-limit-exceeded": ["transient", "The page took too long to capture."],
	"no-captures": ["transient", "The Wayback Machine could not reach the page."],

	"bad-gateway": ["later", "The site is having trouble (HTTP 502)."],
	"service-unavailable": ["later", "The site is unavailable (HTTP 503)."],
	"gateway-timeout": ["later", "The site timed out (HTTP 504)."],
	"read-timeout": ["later", "The site stopped answering."],
	"protocol-error": ["later", "The site broke the connection."],
	"invalid-server-response": ["later", "The site sent a malformed reply."],
	"too-many-requests": ["later", "The site told the Wayback Machine to slow down.", 2 * MINUTE],
	"bandwidth-limit-exceeded": ["later", "The site is over its bandwidth (HTTP 509).", 2 * MINUTE],

	"too-many-daily-captures": ["another-day", "This page has had its most captures for today."],
	"max-daily-bandwidth-host": DAILY_HOST,
	"max-daily-bandwidth": DAILY_BYTES,
	"max-daily-bandwidth-from-ip": DAILY_BYTES,
	"blocked-client-ip": ["halted", "The Wayback Machine blocks your IP address. Keys lift this."],

	"not-found": ["dead", "The page was not found (HTTP 404); it may be gone."],
	"invalid-host-resolution": ["dead", "The site's name does not resolve; it may be gone."],

	"no-access": ["refused", "The site refuses the Wayback Machine (HTTP 403)."],
	unauthorized: ["refused", "The page needs a login (HTTP 401)."],
	blocked: ["refused", "The site blocks the Wayback Machine."],
	"network-authentication-required": ["refused", "The site needs a network login (HTTP 511)."],
	"ftp-access-denied": ["refused", "The site's FTP server refused access."],
	"blocked-url": ["refused", "The Wayback Machine does not capture this site."],
	"invalid-url-syntax": ["refused", "The Wayback Machine does not accept this address."],
	"bad-request": ["refused", "The site calls this address malformed (HTTP 400)."],
	"method-not-allowed": ["refused", "The site does not allow the request (HTTP 405)."],
	"not-implemented": ["refused", "The site cannot serve the request (HTTP 501)."],
	"http-version-not-supported": ["refused", "The site's HTTP version is not supported (HTTP 505)."],
	"too-many-redirects": ["refused", "The page redirects more than three times."],
	"filesize-limit": ["refused", "The file is larger than the 2 GB that can be captured."],
};

/** Refusals often come without a code, or with a vague one, so their words count first. */
const FRAGMENTS: [RegExp, Meaning | undefined][] = [
	[/limit of active/i, MEANINGS["user-session-limit"]],
	[/host has (been already|already been) captured/i, DAILY_HOST],
	[/already captured [\d,.]+ times? today/i, MEANINGS["too-many-daily-captures"]],
	[/cannot make more than .{1,20} captures per day|daily not-logged-in captures/i, DAILY_CAPTURES],
	[/Crawling this host is paused/i, ["later", "Captures of this site are paused.", 10 * MINUTE]],
	[
		/Your IP address is [io]n .{0,30}block ?list/i,
		["halted", "The Wayback Machine blocks your IP address."],
	],
	[/facing some limitations|Save Page Now service block ?list/i, MEANINGS["blocked-url"]],
];

const UNCODED_FRAGMENTS: [RegExp, Meaning][] = [
	[/Cannot start capture|RecursionError/i, OWN_FAULT],
	[/Cannot resolve host/i, ["dead", "The site's name does not resolve; it may be gone."]],
	[/Live page is not available/i, ["later", "The Wayback Machine could not reach the page."]],
];

/** `undefined` when neither the code nor the words are known. */
export function knownRefusal(message: string, code = ""): ServiceError | undefined {
	const name = code.replace(/^error:/, "");
	const meaning =
		FRAGMENTS.find(([fragment]) => fragment.test(message))?.[1] ??
		(Object.hasOwn(MEANINGS, name) ? MEANINGS[name] : undefined) ??
		UNCODED_FRAGMENTS.find(([fragment]) => fragment.test(message))?.[1];
	if (meaning === DAILY_HOST) return new HostRefusal(DAILY_HOST[1]);
	return meaning && new ServiceError(...meaning);
}

/** A refusal that we do not know is tried again, within the profile's attempts. */
export function refusal(message = "", code = ""): ServiceError {
	const words = quoteService(`${code} ${message}`) || "no reason given";
	return (
		knownRefusal(message, code) ??
		new ServiceError("transient", `The Wayback Machine did not capture the page: ${words}`)
	);
}

function kindOfStatus(status: number): FailureKind {
	return status === 404 || status === 410 ? "dead" : status >= 500 ? "later" : "refused";
}

export function siteRefusal(status: number): ServiceError {
	const message = `The site answers the Wayback Machine with an error (HTTP ${status}).`;
	return new ServiceError(kindOfStatus(status), message);
}

export function errorPageRefusal(status: number): ServiceError {
	const message = `The capture shows an error page (HTTP ${status}).`;
	return new ServiceError(kindOfStatus(status), message);
}

/** Why a capture is no copy of the page. Only a page that is gone keeps other archives from trying. */
export function captureFlaw({ kind, reason }: Verdict, status = 200): ServiceError | undefined {
	if (kind === "page") return undefined;
	if (status >= 300 && (kind === "gone" || kind === "error")) return errorPageRefusal(status);
	const message = `The capture is no copy of the page, because ${reason}.`;
	return new ServiceError(kind === "gone" ? "dead" : "refused", message);
}
