import { expectedSize, needsKnownSize } from "../../network/download-size";
import { ServiceError } from "../../network/service-error";
import { isHtml } from "../../pages/body/html";
import { isSafeToGet, startRequest } from "../../pages/page-start";
import type { Http, HttpRequest, HttpResponse } from "../../ports";

export type Send = (request: HttpRequest) => Promise<HttpResponse>;

/** The most bytes that are taken of HTML, and of anything else. */
export interface SizeLimits {
	pageBytes: number;
	fileBytes: number;
}

/** Types that end, unlike a radio stream, so a computer may ask for them without knowing their size. */
const FINITE_TYPE = /^(?:$|image\/|text\/(?!event-stream)|application\/(?:pdf|json|[\w.+-]*xml))/i;

/** No archive has a smaller version, so none is asked for one. */
export class TooLarge extends ServiceError {
	constructor(limit: number) {
		super("refused", `It is larger than ${limit / 1e6} MB, which is the most that is copied here.`);
	}
}

const isSuccess = ({ status }: HttpResponse): boolean => status >= 200 && status < 300;

/** The length that the headers give the body. That of a compressed body tells nothing. */
function statedLength({ status, headers }: HttpResponse): number | undefined {
	if (/^(?!identity)./i.test(headers["content-encoding"] ?? "")) return undefined;
	const stated =
		status === 206 ? headers["content-range"]?.split("/")[1] : headers["content-length"];
	return Number(stated) > 0 ? Number(stated) : undefined;
}

function isCut(response: HttpResponse): boolean {
	if (response.body.length < (statedLength(response) ?? 0)) return true;
	if (response.status !== 206) return false;
	const [, last, total] =
		/^bytes 0-(\d+)\/(\d+|\*)$/.exec(response.headers["content-range"] ?? "") ?? [];
	return total !== "*" && Number(last) + 1 !== Number(total);
}

function throwIfOver(limit: number, response: HttpResponse): void {
	const size = Math.max(statedLength(response) ?? 0, response.body.length);
	if (isSuccess(response) && size > limit) throw new TooLarge(limit);
}

/** For a host that can stop a download. Only a file that turns out to be large is asked for twice. */
async function getUpTo(
	send: Send,
	request: HttpRequest,
	limits: SizeLimits,
): Promise<HttpResponse> {
	const get = (limit: number): Promise<HttpResponse> =>
		send({ ...request, enoughBytes: limit + 1 });
	const first = await get(limits.pageBytes);
	const isStart = first.body.length > limits.pageBytes && first.body.length !== statedLength(first);
	if (!isStart || !isSuccess(first)) return first;
	throwIfOver(isDeclaredHtml(first) ? limits.pageBytes : limits.fileBytes, first);
	return get(limits.fileBytes);
}

const isDeclaredHtml = (response: HttpResponse): boolean =>
	"content-type" in response.headers && isHtml(response);

/** For a host that cannot stop a download, and so has to learn the size first or set a bound. */
async function getAfterHead(
	send: Send,
	request: HttpRequest,
	limits: SizeLimits,
	largestSafeBody: number,
): Promise<HttpResponse> {
	const head = await send({ ...request, method: "HEAD" });
	const limit = isSuccess(head) && isDeclaredHtml(head) ? limits.pageBytes : limits.fileBytes;
	throwIfOver(limit, head);
	if (!isSafeToGet(head, largestSafeBody)) {
		// A phone cannot afford a server that ignores the bound.
		const isPhone = needsKnownSize({ largestSafeBody });
		if (!isSuccess(head) && isPhone) return head;
		if (expectedSize(head) !== undefined && (isPhone || !isDeclaredHtml(head)))
			throw new TooLarge(limit);
		if (isSuccess(head) && (isPhone || !FINITE_TYPE.test(head.headers["content-type"] ?? "")))
			throw new ServiceError(
				"refused",
				"The site does not say how large this file is, so Obsidian cannot load it safely.",
			);
	}
	const isSizeKnown = isSuccess(head) && statedLength(head) !== undefined;
	return send(isSizeKnown ? request : startRequest(request, limit + 1));
}

/** A reply with its whole body, or with an error status. Rejects when the body is cut or past the limits. */
export async function download(
	{ largestSafeBody }: Http,
	send: Send,
	request: HttpRequest,
	limits: SizeLimits,
): Promise<HttpResponse> {
	const response = await (largestSafeBody === undefined
		? getUpTo(send, request, limits)
		: getAfterHead(send, request, limits, largestSafeBody));
	if (response.refusedRedirect !== undefined)
		throw new ServiceError("refused", `It redirects to ${response.refusedRedirect}.`);
	if (!isSuccess(response)) return response;
	throwIfOver(limits.fileBytes, response);
	if (!isCut(response)) return { ...response, status: 200 };
	if (isDeclaredHtml(response)) throwIfOver(limits.pageBytes, response);
	throw new ServiceError("transient", "The site sent only a part of it.");
}
