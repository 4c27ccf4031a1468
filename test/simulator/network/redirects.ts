import type { Reply, WireRequest } from "./exchange";

/** The limit in both Chromium and Node. */
export const MOST_REDIRECTS = 20;

const REDIRECT_STATUSES = new Set([301, 302, 303, 307, 308]);

/** The request that follows a redirect, or nothing when the reply is final. */
export function nextHop(request: WireRequest, reply: Reply): WireRequest | undefined {
	const { location } = reply.headers;
	if (!location || !REDIRECT_STATUSES.has(reply.status)) return undefined;
	const next = { ...request, url: withoutFragment(location, request.url), redirected: true };
	const becomesGet = request.method === "POST" && reply.status < 307;
	return becomesGet ? { ...next, method: "GET", body: undefined } : next;
}

export function withoutFragment(url: string, base?: string): string {
	return new URL(url, base).href.split("#", 1)[0]!;
}
