import { expectedSize } from "../network/download-size";
import type { HttpRequest, HttpResponse } from "../ports";
import { isHtml } from "./body/html";
import type { Reply } from "./judge";

/** This much of a page's start shows whether it is an error page. */
export const START_BYTES = 64 * 1024;

/**
 * Whether a host that cannot stop a download may follow this reply to HEAD with a GET. A range is
 * no protection by itself, since servers may ignore it.
 */
export function isSafeToGet(head: HttpResponse, largestSafeBody: number): boolean {
	// Some servers say 404 to every HEAD, and a page must not be called dead for that.
	if (head.status === 404 || head.status === 410) return true;
	if (head.status >= 300) return false;
	const size = expectedSize(head);
	// Most generated pages state no length, so being HTML has to be enough.
	return size === undefined
		? /html/i.test(head.headers["content-type"] ?? "")
		: size <= largestSafeBody;
}

/** The header that asks for a body's first bytes. Not every server honours it. */
export function firstBytes(bytes: number): Record<string, string> {
	return { Range: `bytes=0-${bytes - 1}` };
}

/** A GET for no more than the first `bytes`. */
export function startRequest(request: HttpRequest, bytes: number): HttpRequest {
	const headers = { ...request.headers, ...firstBytes(bytes) };
	return { ...request, headers, enoughBytes: bytes };
}

/** The reply to a `startRequest`, for the judge. */
export function startReply(response: HttpResponse, bytes: number): Reply {
	return { ...response, isPartial: response.body.length >= bytes };
}

/** The start of a reply, or only its headers where the body might be more than the host can hold. */
export async function readStart(
	send: (request: HttpRequest) => Promise<HttpResponse>,
	request: HttpRequest,
	bytes: number,
	largestSafeBody: number | undefined,
): Promise<Reply> {
	if (largestSafeBody !== undefined) {
		const head = await send({ ...request, method: "HEAD" });
		const isFile = head.status < 300 && !isHtml(head);
		if (isFile || !isSafeToGet(head, largestSafeBody)) return { ...head, isPartial: true };
	}
	return startReply(await send(startRequest(request, bytes)), bytes);
}
