import type { FailureName } from "./failures";

/** One request on the wire. A redirect is followed by another. Header names are in lower case. */
export interface WireRequest {
	method: string;
	url: string;
	headers: Record<string, string>;
	body?: string;
	/** Whether a redirect led here. */
	redirected?: boolean;
}

export interface Incoming extends WireRequest {
	address: URL;
	/** Path and query. */
	path: string;
}

export interface Reply {
	status: number;
	headers: Record<string, string>;
	body: string | Uint8Array;
	/** Replaces the ordinary latency. */
	delayMs?: number;
}

export interface Failure {
	failure: FailureName;
	delayMs?: number;
}

export type Outcome = Reply | Failure;

/** An outcome as the client gets it. It is known at once; the client plays out the delay. */
export type Delivery = (Failure | (Reply & { body: Uint8Array })) & { delayMs: number };

export const HTML = "text/html; charset=utf-8";

export function reply(status: number, type: string, body: Reply["body"], headers = {}): Reply {
	return { status, headers: { "content-type": type, ...headers }, body };
}

export const json = (value: unknown, status = 200) =>
	reply(status, "application/json", JSON.stringify(value));

export const jsonLines = (values: unknown[]) =>
	reply(200, "text/x-ndjson", values.map((value) => `${JSON.stringify(value)}\n`).join(""));

export const text = (body: string, status = 200, headers = {}) =>
	reply(status, "text/plain; charset=utf-8", body, headers);

export const html = (status: number, title: string, content = "", headers = {}) =>
	reply(status, HTML, htmlDocument(title, content), headers);

export const redirect = (location: string, status = 302, headers = {}) =>
	reply(status, HTML, "", { location, ...headers });

export function htmlDocument(title: string, content: string): string {
	const head = `<head><title>${escapeHtml(title)}</title></head>`;
	return `<!DOCTYPE html>\n<html>${head}<body>${content}</body></html>\n`;
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const escapeHtml = (value: string) => value.replace(/[&<>"]/g, (sign) => ENTITIES[sign]!);

/** Serves `Range: bytes=0-99`, `bytes=100-` or `bytes=-100` from a 200 reply. */
export function withRange(whole: Reply, request: WireRequest): Reply {
	const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(request.headers.range ?? "") ?? [];
	if (whole.status !== 200 || (!first && !last)) return whole;
	const bytes = typeof whole.body === "string" ? Buffer.from(whole.body) : whole.body;
	const start = first ? Number(first) : Math.max(0, bytes.length - Number(last));
	const end = Math.min(first && last ? Number(last) : Infinity, bytes.length - 1);
	const range = `bytes ${start > end ? "*" : `${start}-${end}`}/${bytes.length}`;
	return {
		...whole,
		status: start > end ? 416 : 206,
		headers: { ...whole.headers, "content-range": range },
		body: bytes.subarray(start, end + 1),
	};
}
