import { messageOf } from "../common/error-message";
import { SECOND, throwIfAborted } from "../common/time";
import { exchange } from "../network/exchange";
import { TIMED_OUT, UNKNOWN_HOST } from "../network/failure-causes";
import { quoteService } from "../network/replies";
import { type Network, USER_AGENT } from "../network/service";
import { isHtml } from "../pages/html";
import { judgeReply, type Reply } from "../pages/judge";
import { looksLikeFile } from "../pages/landing";
import { isSafeToGet, startReply, startRequest } from "../pages/page-start";
import type { Cause } from "../pages/verdict";
import type { HttpResponse } from "../ports";
import type { Check } from "../stores/link-health";

export interface Visit extends Pick<Check, "verdict" | "reason"> {
	/** Absent when no reply came, which may be this device's fault and not the site's. */
	status?: number;
	isTimeout?: boolean;
}

const TIMEOUT = 20 * SECOND;
const START_BYTES = 64 * 1024;
/** No parked page is this large, and Obsidian may download it whole. */
const LARGE_PAGE = 512 * 1024;

const HEALTH: Record<Cause, Visit["verdict"]> = {
	page: "alive",
	cut: "alive",
	empty: "alive",
	// A site that has moved to a new name often sends its old addresses to the new front page.
	"other-site": "alive",
	missing: "suspect",
	"not-found": "suspect",
	parked: "suspect",
	"dead-end": "suspect",
	removed: "suspect",
	challenge: "unknown",
	consent: "unknown",
	cookies: "unknown",
	login: "unknown",
	status: "unknown",
};

function judge(page: string, reply: Reply & Pick<HttpResponse, "refusedRedirect">): Visit {
	const { status, refusedRedirect } = reply;
	if (refusedRedirect !== undefined)
		return { status, verdict: "unknown", reason: `it redirects to ${refusedRedirect}` };
	const { cause, reason } = judgeReply(page, reply);
	const verdict = HEALTH[cause];
	// 206 and 416 only answer our range.
	const plainStatus = status === 206 || status === 416 ? 200 : status;
	return { status, verdict, reason: verdict === "alive" ? `HTTP ${plainStatus}` : reason };
}

const judgeHead = (page: string, head: HttpResponse): Visit =>
	judge(page, { ...head, isPartial: true });

/** HEAD is trusted only when it says that a file exists. Servers often answer it wrongly, and it cannot show an error page that has status 200. */
function isSettledByHead(page: string, head: HttpResponse): boolean {
	if (head.status === 429) return true;
	const isNoPage = !isHtml(head) || Number(head.headers["content-length"]) > LARGE_PAGE;
	return isNoPage && judgeHead(page, head).verdict === "alive";
}

/** Looks at one live page: HEAD, and then the start of it by GET. */
export async function visit(network: Network, page: string, signal: AbortSignal): Promise<Visit> {
	const headers = { "User-Agent": USER_AGENT, Accept: "text/html,*/*;q=0.8" };
	const { largestSafeBody } = network.http;
	const timedOut: Visit = {
		verdict: "unknown",
		reason: `no answer in ${TIMEOUT / SECOND} s`,
		isTimeout: true,
	};
	try {
		// Some servers drop the connection at HEAD, so its failure is left for GET to confirm, where a GET of unknown size is safe.
		const head = await exchange(
			network,
			{ url: page, method: "HEAD", headers },
			TIMEOUT,
			signal,
		).catch((error: unknown) => {
			if (largestSafeBody !== undefined) throw error;
			return null;
		});
		if (head === undefined) return timedOut;
		if (head && isSettledByHead(page, head)) return judgeHead(page, head);
		if (head && largestSafeBody !== undefined && !isSafeToGet(head, largestSafeBody))
			return judgeHead(page, head);
		const bytes = looksLikeFile(page) ? 1 : START_BYTES;
		const request = startRequest({ url: page, headers }, bytes);
		const response = await exchange(network, request, TIMEOUT, signal);
		return response ? judge(page, startReply(response, bytes)) : timedOut;
	} catch (error) {
		throwIfAborted(signal);
		const cause = quoteService(messageOf(error));
		// A timeout is never tried again, which matters where the first download may still be running.
		if (largestSafeBody !== undefined && TIMED_OUT.test(cause))
			return { ...timedOut, reason: `no answer (${cause})` };
		return UNKNOWN_HOST.test(cause)
			? { verdict: "suspect", reason: "unknown host" }
			: { verdict: "unknown", reason: `no connection (${cause})` };
	}
}
