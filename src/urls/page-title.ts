import { SECOND } from "../common/time";
import type { Call } from "../network/call";
import { replyWithin, unlessFailed } from "../network/exchange";
import type { Network } from "../network/service";
import { htmlOf, isHtml, PAGE_START_BYTES, titleIn } from "../pages/body/html";
import { judgeReply, type Reply } from "../pages/judge";
import { looksLikeFile } from "../pages/landing";
import { readStart } from "../pages/page-start";
import type { Provider, Snapshot } from "../providers/provider";

const PATIENCE = 15 * SECOND;

/** The title of a wall or of an error page is not the page's. */
function titleOf(page: string, reply: Reply): string | undefined {
	const isPage = isHtml(reply) && judgeReply(page, reply).kind === "page";
	return isPage ? titleIn(htmlOf(reply)) : undefined;
}

export async function fetchTitle(
	network: Network,
	page: string,
	signal: AbortSignal,
): Promise<{ status: number; title?: string; isFile: boolean } | undefined> {
	if (looksLikeFile(page)) return undefined;
	const asked = readStart(
		(request) => replyWithin(network, request, PATIENCE, signal),
		{ url: page, headers: { Accept: "text/html,*/*" } },
		PAGE_START_BYTES,
		network.http.largestSafeBody,
	).then((reply) => ({
		status: reply.status,
		title: titleOf(page, reply),
		isFile: reply.status < 300 && !isHtml(reply),
	}));
	return unlessFailed(signal, asked);
}

/** For a site that lets the archive in but not us. */
export async function archivedTitle(
	provider: Provider,
	snapshot: Snapshot,
	call: Call,
): Promise<string | undefined> {
	if (!provider.download || looksLikeFile(snapshot.page)) return undefined;
	const asked = provider
		.download(snapshot, "id", { ...call, download: {} })
		.then(({ time, contentType = "", bytes }) =>
			time === undefined
				? undefined
				: titleOf(snapshot.page, {
						status: 200,
						headers: { "content-type": contentType },
						body: bytes,
					}),
		);
	return unlessFailed(call.signal, asked);
}
