import type { HttpResponse } from "../../ports";

/** The header that asks for a body's first bytes. Only some captures honour it. */
export function firstBytes(count: number): Record<string, string> {
	return { Range: `bytes=0-${count - 1}` };
}

export function isHeadRefused({ status, headers }: HttpResponse): boolean {
	return !("memento-datetime" in headers) && (status === 405 || status === 501);
}
