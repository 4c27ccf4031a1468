import { messageOf } from "../common/error-message";
import { SECOND, throwIfAborted } from "../common/time";
import { exchange } from "../network/exchange";
import { quoteService } from "../network/replies";
import { type Network, USER_AGENT } from "../network/service";
import { isHtml } from "../pages/html";
import { landingOf, looksLikeFile } from "../pages/landing";
import { type SoftError, softErrorOf } from "../pages/soft-errors";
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

/** In the words of Node, Electron, iOS and Android. A resolver that is only unavailable says otherwise. */
const UNKNOWN_HOST =
	/ENOTFOUND|ERR_NAME_NOT_RESOLVED|hostname could not be found|Unable to resolve host|UnknownHost/i;

const SOFT_ERRORS: Record<SoftError, Pick<Visit, "verdict" | "reason">> = {
	parked: { verdict: "suspect", reason: "the domain is parked or for sale" },
	"not-found": { verdict: "suspect", reason: "the page says that it was not found" },
	challenge: { verdict: "unknown", reason: "the site challenges programs" },
};

function judge(page: string, response: HttpResponse): Visit {
	const { status, finalUrl = page } = response;
	const softError = softErrorOf(page, response);
	const reason = `HTTP ${status}`;
	if (softError === "challenge") return { status, ...SOFT_ERRORS.challenge };
	if (status === 404 || status === 410) return { status, verdict: "suspect", reason };
	// 416 answers our range for a page that is there but empty.
	if (status >= 300 && status !== 416) return { status, verdict: "unknown", reason };
	if (softError) return { status, ...SOFT_ERRORS[softError] };
	if (landingOf(page, finalUrl) === "dead-end")
		return {
			status,
			verdict: "suspect",
			reason: "it redirects to the site's front page or error page",
		};
	return {
		status,
		verdict: "alive",
		reason: status === 206 || status === 416 ? "HTTP 200" : reason,
	};
}

/** HEAD is trusted only when it says that a file exists. Servers often answer it wrongly, and it cannot show an error page that has status 200. */
function isSettledByHead(page: string, head: HttpResponse): boolean {
	if (head.status === 429) return true;
	const isNoPage = !isHtml(head) || Number(head.headers["content-length"]) > LARGE_PAGE;
	return isNoPage && judge(page, head).verdict === "alive";
}

/** Looks at one live page: HEAD, and then the start of it by GET. */
export async function visit(network: Network, page: string, signal: AbortSignal): Promise<Visit> {
	const headers = { "User-Agent": USER_AGENT, Accept: "text/html,*/*;q=0.8" };
	const timedOut: Visit = {
		verdict: "unknown",
		reason: `no answer in ${TIMEOUT / SECOND} s`,
		isTimeout: true,
	};
	try {
		// Some servers drop the connection at HEAD, so its failure is left for GET to confirm.
		const head = await exchange(
			network,
			{ url: page, method: "HEAD", headers },
			TIMEOUT,
			signal,
		).catch(() => null);
		if (head === undefined) return timedOut;
		if (head && isSettledByHead(page, head)) return judge(page, head);
		const Range = `bytes=0-${looksLikeFile(page) ? 0 : START_BYTES - 1}`;
		const request = { url: page, headers: { ...headers, Range }, enoughBytes: START_BYTES };
		const response = await exchange(network, request, TIMEOUT, signal);
		return response ? judge(page, response) : timedOut;
	} catch (error) {
		throwIfAborted(signal);
		const cause = quoteService(messageOf(error));
		return UNKNOWN_HOST.test(cause)
			? { verdict: "suspect", reason: "unknown host" }
			: { verdict: "unknown", reason: `no connection (${cause})` };
	}
}
