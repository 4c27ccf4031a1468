import { tooManyRequests } from "../archives/common-faults";
import { html, redirect, type Incoming, type Reply } from "../network/exchange";
import { HOUR } from "../time/timestamps";
import { renderPage } from "../web/pages";
import { replayUrl, type Context } from "./context";
import { ANONYMOUS_QUOTA_MESSAGE, BARE_MESSAGES } from "./errors";
import type { SaveQueue } from "./save-queue";
import { sorryPage } from "./submit";

export const ANONYMOUS_FAULTS = {
	/** Leads to the newest capture there is, and makes up one from 12 hours ago if there is none. */
	"anonymous-old-capture": ({ store, clock }: Context, url: string) => {
		const old =
			store.visible(url).at(-1) ?? store.add(url, clock.now() - 12 * HOUR, renderPage(url, {}));
		return redirect(replayUrl(old.timestamp, old.url), 302, { "x-page-cache": "HIT" });
	},
	/** One page's failure, with no word of its cause. */
	"anonymous-520": () => html(520, "520 Unknown Error"),
	"anonymous-523": () => html(523, "523 Origin Is Unreachable"),
	"anonymous-runtime-error": () =>
		sorryPage(200, "This page cannot be saved.", {
			"x-archive-wayback-runtime-error": "LiveDocumentNotAvailableException: Status 502",
		}),
};

const STATUS_FOR_MESSAGE: Record<string, number> = {
	[BARE_MESSAGES["session-limit"]]: 509,
	[BARE_MESSAGES["url-daily-limit"]]: 429,
	[ANONYMOUS_QUOTA_MESSAGE]: 429,
};

/** `GET /save/<url>`: captures while the request waits. Keys make no difference. */
export function saveAnonymously(
	context: Context,
	saveQueue: SaveQueue,
	request: Incoming,
	url: string,
): Reply {
	const fault = context.faults.take(ANONYMOUS_FAULTS, url);
	if (fault) return fault(context, url);

	const decision = saveQueue.submit({ url, form: new URLSearchParams(), anonymous: true, request });
	if (decision.outcome === "rate-limited") return tooManyRequests();
	if (decision.outcome === "refused") {
		const { message } = decision.error;
		return sorryPage(STATUS_FOR_MESSAGE[message] ?? 520, message);
	}
	if (decision.outcome === "repeat") {
		const { timestamp, url: original } = decision.capture;
		return redirect(replayUrl(timestamp, original), 302, { "x-page-cache": "HIT" });
	}
	const { capture, result, finishesAt } = decision.job;
	const reply = capture
		? redirect(replayUrl(capture.timestamp, capture.url))
		: sorryPage(520, String(result.message ?? "Job failed."));
	return { ...reply, delayMs: finishesAt - context.clock.now() };
}
