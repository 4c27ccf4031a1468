import type { Call } from "../../network/call";
import { exchange } from "../../network/exchange";
import type { Network } from "../../network/service";
import { SECOND, throwIfAborted } from "../../network/time";
import { htmlOf, isHtml, PAGE_START_BYTES, titleIn } from "../../providers/html";
import { looksLikeFile } from "../../providers/landing";
import type { Provider, Snapshot } from "../../providers/provider";

const PATIENCE = 15 * SECOND;

/** A title is a nicety, so whatever goes wrong only means that there is none. */
async function orNone(
	signal: AbortSignal,
	title: () => Promise<string | undefined>,
): Promise<string | undefined> {
	try {
		return await title();
	} catch {
		throwIfAborted(signal);
		return undefined;
	}
}

export function liveTitle(
	network: Network,
	page: string,
	signal: AbortSignal,
): Promise<string | undefined> {
	return orNone(signal, async () => {
		if (looksLikeFile(page)) return undefined;
		const request = {
			url: page,
			headers: { Accept: "text/html,*/*" },
			enoughBytes: PAGE_START_BYTES,
		};
		const response = await exchange(network, request, PATIENCE, signal);
		return response && response.status < 300 && isHtml(response)
			? titleIn(htmlOf(response))
			: undefined;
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
		return page && content.time !== undefined && isHtml(page) ? titleIn(htmlOf(page)) : undefined;
	});
}
