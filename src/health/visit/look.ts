import { SECOND } from "../../common/time";
import { replyWithin, unlessFailed } from "../../network/exchange";
import { type Network, USER_AGENT } from "../../network/service";
import { NoAnswer } from "../../network/service-error";
import { htmlOf, isHtml } from "../../pages/body/html";
import { MOST_REFRESHES, refreshTarget } from "../../pages/body/whole-html";
import { isWhole, judgeReply, type Reply } from "../../pages/judge";
import { looksLikeFile } from "../../pages/landing";
import { isSafeToGet, START_BYTES, startReply, startRequest } from "../../pages/page-start";
import type { Verdict } from "../../pages/verdict";
import type { HttpRequest, HttpResponse } from "../../ports";
import { redirectRefusal } from "../../profiles/privacy/redirects";

const TIMEOUT = 20 * SECOND;
/** No parked page is this large, and Obsidian may download it whole. */
const LARGE_PAGE = 512 * 1024;

const HEADERS = { "User-Agent": USER_AGENT, Accept: "text/html,*/*;q=0.8" };
const BROWSER_HEADERS = {
	"User-Agent": `Mozilla/5.0 (compatible) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36 ${USER_AGENT}`,
	Accept: "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8",
	"Accept-Language": "en,*;q=0.5",
};

/** What all the requests of a visit share. */
export interface Visitor {
	network: Network;
	signal: AbortSignal;
	allowPrivatePatterns?: string[];
}

/** The last reply for a page, and what the judge says of it. */
export interface Look extends Verdict {
	page: string;
	reply: Reply;
	/** The start of the HTML. It is empty for a file, and after HEAD alone. */
	html: string;
}

interface LookOptions {
	asBrowser?: boolean;
	/** By default HEAD comes first, except as a browser on a host that can stop a download. */
	skipsHead?: boolean;
}

function send({ network, signal }: Visitor, request: HttpRequest): Promise<HttpResponse> {
	return replyWithin(network, request, TIMEOUT, signal);
}

/** One request for a small thing at a known address. */
export function ask(
	visitor: Visitor,
	method: "HEAD" | "GET",
	url: string,
): Promise<HttpResponse | undefined> {
	return unlessFailed(visitor.signal, send(visitor, { url, method, headers: HEADERS }));
}

/** HEAD is trusted only when it says that a file exists. Servers often answer it wrongly, and it cannot show an error page that has status 200. */
function isSettledByHead(url: string, head: Reply): boolean {
	if (head.status === 429) return true;
	const isNoPage = !isHtml(head) || Number(head.headers["content-length"]) > LARGE_PAGE;
	return isNoPage && ["page", "cut", "empty"].includes(judgeReply(url, head).kind);
}

/** HEAD, and then the start of the reply by GET. */
async function readReply(visitor: Visitor, url: string, options: LookOptions): Promise<Reply> {
	const { largestSafeBody } = visitor.network.http;
	const { asBrowser = false, skipsHead = asBrowser && largestSafeBody === undefined } = options;
	const headers = asBrowser ? BROWSER_HEADERS : HEADERS;
	let bytes = looksLikeFile(url) && !skipsHead ? 1 : START_BYTES;
	try {
		if (!skipsHead) {
			const head = { ...(await send(visitor, { url, method: "HEAD", headers })), isPartial: true };
			if (isSettledByHead(url, head)) return head;
			if (largestSafeBody !== undefined && !isSafeToGet(head, largestSafeBody)) return head;
			// A page in a file's place may be an error page.
			if (/html/i.test(head.headers["content-type"] ?? "")) bytes = START_BYTES;
		}
	} catch (error) {
		// Some servers drop the connection at HEAD, so its failure is left for GET to confirm, where a GET of unknown size is safe.
		if (largestSafeBody !== undefined || error instanceof NoAnswer) throw error;
	}
	return startReply(await send(visitor, startRequest({ url, headers }, bytes)), bytes);
}

/** Asks for a page, and follows a meta refresh or a `Refresh` header as a redirect. Rejects when no reply comes. */
export async function look(visitor: Visitor, page: string, options: LookOptions): Promise<Look> {
	const { allowPrivatePatterns } = visitor;
	for (let url = page, refreshes = 0; ; refreshes++) {
		const received = await readReply(
			visitor,
			url,
			refreshes === 0 ? options : { ...options, skipsHead: undefined },
		);
		const { finalUrl = url, status, headers } = received;
		const reply = { ...received, finalUrl };
		const html = isHtml(reply) ? htmlOf(reply) : "";
		const seen = { ...judgeReply(page, reply), page, reply, html };
		const isFinal = status >= 300 || seen.kind === "wall" || seen.cause === "parked";
		const target = isFinal
			? undefined
			: refreshTarget(html, finalUrl, headers.refresh, isWhole(reply));
		if (target === undefined) return seen;
		const refusedRedirect =
			refreshes === MOST_REFRESHES
				? "one page after another, without an end"
				: redirectRefusal(new URL(finalUrl), new URL(target), { url, allowPrivatePatterns });
		if (refusedRedirect !== undefined) return { ...seen, reply: { ...reply, refusedRedirect } };
		url = target;
	}
}
