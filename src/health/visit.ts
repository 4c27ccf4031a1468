import { messageOf } from "../common/error-message";
import { throwIfAborted } from "../common/time";
import { REFUSED, TIMED_OUT, UNKNOWN_HOST, WRONG_CERTIFICATE } from "../network/failure-causes";
import { quoteService } from "../network/replies";
import type { Network } from "../network/service";
import { NoAnswer } from "../network/service-error";
import { verdictOf } from "../pages/verdict";
import { type Look, look } from "./visit/look";
import { isRemovedMedia, videoId } from "./visit/media";
import { Site } from "./visit/site";
import { type Finding, findingOf, weigh } from "./visit/weigh";

export interface Visit extends Finding {
	/** Absent when no reply came, which may be this device's fault and not the site's. */
	status?: number;
	isTimeout?: boolean;
	/** The server is out of service for every visitor, which means death if it lasts. */
	isDown?: boolean;
}

/** How Cloudflare says that the site's own server is gone, refuses it or has no valid certificate. */
const ORIGIN_ERRORS = [521, 522, 523, 525, 526, 530];

async function conclude(seen: Look, site: Site): Promise<Visit> {
	const { status } = seen.reply;
	const finding: Finding = (await isRemovedMedia(site.visitor, seen))
		? { verdict: "suspect", reason: verdictOf("removed").reason }
		: await weigh(seen, site);
	return { ...finding, status, isDown: seen.cause === "status" && ORIGIN_ERRORS.includes(status) };
}

function failedVisit(error: unknown, { visitor, hasAnswered }: Site): Visit {
	const cause = quoteService(messageOf(error));
	if (error instanceof NoAnswer) return { verdict: "unknown", reason: cause, isTimeout: true };
	// A timeout is never tried again, which matters where the first download may still be running.
	if (visitor.network.http.largestSafeBody !== undefined && TIMED_OUT.test(cause))
		return { verdict: "unknown", reason: `no answer (${cause})`, isTimeout: true };
	if (UNKNOWN_HOST.test(cause)) return { verdict: "suspect", reason: "unknown host" };
	// A refusal may also be a proxy's, or that of a firewall that has had enough of this check.
	const isRefused = REFUSED.test(cause) && !/proxy/i.test(cause) && !hasAnswered;
	const isDown = isRefused || WRONG_CERTIFICATE.test(cause);
	return { verdict: "unknown", reason: `no connection (${cause})`, isDown };
}

/** Looks at one live page. One that seems gone is asked for once more as a browser would, and that reply decides. */
export async function visit(
	network: Network,
	page: string,
	signal: AbortSignal,
	site = new Site({ network, signal }),
): Promise<Visit> {
	// A video's page is known to be small enough, and its thumbnail takes the place of HEAD.
	const skipsHead = videoId(page) === undefined ? undefined : true;
	try {
		const seen = await look(site.visitor, page, { skipsHead });
		site.hasAnswered = true;
		if (findingOf(seen).verdict !== "suspect") {
			const result = await conclude(seen, site);
			if (result.verdict !== "suspect") return result;
		}
		return await conclude(await look(site.visitor, page, { skipsHead, asBrowser: true }), site);
	} catch (error) {
		throwIfAborted(signal);
		return failedVisit(error, site);
	}
}
