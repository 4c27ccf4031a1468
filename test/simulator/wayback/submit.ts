import { tooManyRequests } from "../archives/common-faults";
import { withScheme } from "../archives/url-key";
import { escapeHtml, html, type Incoming, json, type Reply } from "../network/exchange";
import { KEYS } from "../network/keys";
import { HOUR, MINUTE } from "../time/timestamps";
import type { Context } from "./context";
import { describeDuration } from "./save-options";
import type { Decision, SaveQueue } from "./save-queue";

export const hasKeys = ({ headers }: Incoming) =>
	headers.authorization === `LOW ${KEYS.access}:${KEYS.secret}`;

export const notLoggedIn = () =>
	json({ message: "You need to be logged in to use Save Page Now." }, 401);

export const sorryPage = (status: number, message: string, headers = {}) =>
	html(status, "Wayback Machine", `<h2>Sorry</h2><p>${escapeHtml(message)}</p>`, headers);

/** A body of any other type is not read as a form. */
export function formOf({ headers, body }: Incoming): URLSearchParams {
	const isForm = headers["content-type"]?.startsWith("application/x-www-form-urlencoded");
	return new URLSearchParams(isForm ? body : "");
}

export const AUTHORIZATION_FAULTS = { "spurious-401": notLoggedIn };

/** These answer at once, whatever the archive holds. */
export const REPEAT_FAULTS = {
	"repeat-without-job": (url: string) =>
		json({ url, job_id: null, message: repeatMessage(4 * MINUTE, HOUR) }),
};

/** `POST /save` */
export function submit(context: Context, saveQueue: SaveQueue, request: Incoming): Reply {
	const form = formOf(request);
	const url = withScheme(form.get("url") ?? "");
	const wantsJson = request.headers.accept?.includes("application/json");
	const anonymous = !hasKeys(request);
	if (wantsJson && anonymous) return notLoggedIn();
	const { faults } = context;
	const fault =
		faults.take(AUTHORIZATION_FAULTS, url, "submit") ?? faults.take(REPEAT_FAULTS, url, "submit");
	if (fault) return fault(url);

	const decision = saveQueue.submit({ url, form, anonymous, request });
	if (decision.outcome === "rate-limited") return tooManyRequests();
	if (decision.outcome === "refused") {
		return wantsJson ? json(decision.error) : sorryPage(200, decision.error.message);
	}
	const id = decision.job?.id ?? null;
	const message = messageFor(decision, context.clock.now());
	if (wantsJson) return json({ url, job_id: id, message });
	if (!id) return sorryPage(200, message!);
	return html(200, "Wayback Machine", `<script>spn.watchJob("${id}", "/_static/", 6000);</script>`);
}

function messageFor(decision: Decision, now: number): string | undefined {
	if (decision.outcome === "repeat") {
		return repeatMessage(now - decision.capture.storedAt, decision.windowMs);
	}
	if (decision.outcome !== "started" || decision.queuedMs === 0) return undefined;
	const wait = describeDuration(decision.queuedMs);
	return `The capture will start in ~${wait} because our service is currently overloaded. You may close your browser window and the page will still be saved.`;
}

function repeatMessage(ageMs: number, windowMs: number): string {
	const [age, window] = [ageMs, windowMs].map(describeDuration);
	return `The same snapshot had been made ${age} ago. You can make new capture of this URL after ${window}.`;
}
