import { SECOND, throwIfAborted } from "../common/time";
import type { Call } from "../network/call";
import { exchange } from "../network/exchange";
import type { Network } from "../network/service";
import { htmlOf, isHtml, PAGE_START_BYTES, titleIn } from "../pages/html";
import { looksLikeFile } from "../pages/landing";
import { softErrorOf } from "../pages/soft-errors";
import type { HttpResponse } from "../ports";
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

/** The title of a challenge or of a parked domain is not the page's. */
function titleOf(page: string, reply: Pick<HttpResponse, "headers" | "body">): string | undefined {
	return isHtml(reply) && !softErrorOf(page, reply) ? titleIn(htmlOf(reply)) : undefined;
}

export function fetchTitle(
	network: Network,
	page: string,
	signal: AbortSignal,
): Promise<{ status: number; title?: string } | undefined> {
	return orNone(signal, async () => {
		if (looksLikeFile(page)) return undefined;
		const request = {
			url: page,
			headers: { Accept: "text/html,*/*" },
			enoughBytes: PAGE_START_BYTES,
		};
		const response = await exchange(network, request, PATIENCE, signal);
		if (!response) return undefined;
		const { status } = response;
		return { status, title: status < 300 ? titleOf(page, response) : undefined };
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
			: await provider.download?.(snapshot, "id", call);
		const page = content && {
			headers: { "content-type": content.contentType ?? "" },
			body: content.bytes,
		};
		return page && content.time !== undefined ? titleOf(snapshot.page, page) : undefined;
	});
}
