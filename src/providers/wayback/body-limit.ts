import type { Http, HttpResponse } from "../../ports";

const MEGABYTE = 1024 * 1024;
/** A host that can hold this much survives nearly any web page, even if `Range` is ignored. */
const ROOM_FOR_ANY_PAGE = 50 * MEGABYTE;

/** Whether the host is so short of memory, as a phone is, that it must know a body's size beforehand. */
export function needsKnownSize({
	largestSafeBody = Infinity,
}: Pick<Http, "largestSafeBody">): boolean {
	return largestSafeBody < ROOM_FOR_ANY_PAGE;
}

/** The header that asks for a body's first bytes. Only some captures honour it. */
export function firstBytes(count: number): Record<string, string> {
	return { Range: `bytes=0-${count - 1}` };
}

export function isHeadRefused({ status, headers }: HttpResponse): boolean {
	return !("memento-datetime" in headers) && (status === 405 || status === 501);
}
