import { html, text, type Outcome } from "../network/exchange";
import { namesOf } from "./faults";

export const tooManyRequests = (headers = {}) =>
	html(429, "429 Too Many Requests", "<p>You have sent too many requests.</p>", headers);

/** The service does the work, and the client gets this instead of the reply. */
const afterWork = (outcome: Outcome) => (answer: () => Outcome) => {
	answer();
	return outcome;
};

function cutInHalf(outcome: Outcome): Outcome {
	if ("failure" in outcome) return outcome;
	return { ...outcome, body: outcome.body.slice(0, outcome.body.length >> 1) };
}

/** What can happen to any request to any service. `answer` carries the request out. */
export const COMMON_FAULTS = {
	"html-400": () => html(400, "400 Bad Request"),
	"html-429": () => tooManyRequests(),
	"retry-after-429": () => tooManyRequests({ "retry-after": "120" }),
	"html-500": () => html(500, "500 Internal Server Error"),
	"html-502": () => html(502, "502 Bad Gateway"),
	"html-503": () => html(503, "503 Service Unavailable"),
	"html-504": () => html(504, "504 Gateway Time-out"),
	"html-509": () => html(509, "509 Bandwidth Limit Exceeded"),
	"html-520": () => html(520, "520 Unknown Error"),
	"empty-body": () => text(""),
	"html-instead-of-json": () => html(200, "Welcome", "<p>Please try again later.</p>"),
	"truncated-body": (answer) => cutInHalf(answer()),
	"connection-refused": () => ({ failure: "refused" }),
	"connection-reset": afterWork({ failure: "reset" }),
	hang: afterWork({ failure: "hang" }),
} satisfies Record<string, (answer: () => Outcome) => Outcome>;

export type CommonFault = keyof typeof COMMON_FAULTS;

export const commonFaults = namesOf(COMMON_FAULTS);
