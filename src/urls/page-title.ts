import { SECOND, throwIfAborted } from "../common/time";
import type { Call } from "../network/call";
import { exchange } from "../network/exchange";
import type { Network } from "../network/service";
import { NoAnswer } from "../network/service-error";
import { htmlOf, isHtml, PAGE_START_BYTES, titleIn } from "../pages/body/html";
import { judgeReply, type Reply } from "../pages/judge";
import { looksLikeFile } from "../pages/landing";
import { readStart } from "../pages/page-start";
import type { HttpRequest, HttpResponse } from "../ports";
import type { Provider, Snapshot } from "../providers/provider";

const PATIENCE = 15 * SECOND;

/** A look at a page is a nicety, so whatever goes wrong only means that nothing is known. */
async function orNone<T>(signal: AbortSignal, look: () => Promise<T>): Promise<T | undefined> {
	try {
		return await look();
	} catch {
		throwIfAborted(signal);
		return undefined;
	}
}

/** The title of a wall or of an error page is not the page's. */
function titleOf(page: string, reply: Reply): string | undefined {
	const isPage = isHtml(reply) && judgeReply(page, reply).kind === "page";
	return isPage ? titleIn(htmlOf(reply)) : undefined;
}

export function fetchTitle(
	network: Network,
	page: string,
	signal: AbortSignal,
): Promise<{ status: number; title?: string; isFile: boolean } | undefined> {
	const send = async (request: HttpRequest): Promise<HttpResponse> => {
		const response = await exchange(network, request, PATIENCE, signal);
		if (!response) throw new NoAnswer("The page did not answer in time.");
		return response;
	};
	return orNone(signal, async () => {
		if (looksLikeFile(page)) return undefined;
		const request = { url: page, headers: { Accept: "text/html,*/*" } };
		const reply = await readStart(send, request, PAGE_START_BYTES, network.http.largestSafeBody);
		const { status } = reply;
		return { status, title: titleOf(page, reply), isFile: status < 300 && !isHtml(reply) };
	});
}

/** For a site that lets the archive in but not us. */
export function archivedTitle(
	provider: Provider,
	snapshot: Snapshot,
	call: Call,
): Promise<string | undefined> {
	return orNone(call.signal, async () => {
		const content = looksLikeFile(snapshot.page)
			? undefined
			: await provider.download?.(snapshot, "id", { ...call, download: {} });
		const page = content && {
			status: 200,
			headers: { "content-type": content.contentType ?? "" },
			body: content.bytes,
		};
		return page && content.time !== undefined ? titleOf(snapshot.page, page) : undefined;
	});
}
