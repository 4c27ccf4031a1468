import { setImmediate } from "node:timers/promises";
import type { Http, HttpRequest, HttpResponse } from "../ports";
import { redirectRefusal } from "../profiles/privacy/redirects";
import { proxyFor } from "./http/proxies.mts";
import { readBody } from "./http/read-body.mts";
import { type Hop, RedirectChain, redirectTarget } from "./http/redirect-chain.mts";
import { ENCODING_HEADER } from "./http/unpack.mts";

/** `fetch` says only "fetch failed" and keeps the reason in its causes. */
function causeOf(error: unknown): string {
	if (!(error instanceof Error)) return String(error);
	if (error.cause instanceof Error) return causeOf(error.cause);
	const { code } = error as { code?: unknown };
	return typeof code === "string" && !/^proxy/i.test(error.message) ? code : error.message;
}

async function fetchHop({ url, ...init }: Hop, signal?: AbortSignal): Promise<Response> {
	const proxy = proxyFor(url);
	const { dispatcherFor } = await import("./http/dispatchers.mjs");
	// A connection is free one turn after its last reply. A request before that would open another.
	await setImmediate();
	const dispatcher = dispatcherFor(proxy, ENCODING_HEADER);
	const options = { ...init, headers: Object.fromEntries(init.headers), signal, dispatcher };
	try {
		return await fetch(url.href, { ...(options as object), redirect: "manual" });
	} catch (error) {
		const route = proxy ? `, through the proxy ${proxy.host}` : "";
		throw new Error(causeOf(error) + route, { cause: error });
	}
}

async function read(response: Response, request: HttpRequest): Promise<HttpResponse> {
	const body = await readBody(response, request).catch((error: unknown) => {
		throw new Error(`unreadable body: ${causeOf(error)}`, { cause: error });
	});
	const { [ENCODING_HEADER]: encoding, ...headers } = Object.fromEntries(response.headers);
	if (encoding !== undefined) headers["content-encoding"] = encoding;
	return { status: response.status, headers, body };
}

/** Follows redirects itself, so that each one meets the privacy rules. */
export const nodeHttp: Http = {
	async send(request) {
		const chain = new RedirectChain(request);
		for (;;) {
			const { hop, redirects } = chain;
			const response = await fetchHop(hop, request.signal);
			request.onProgress?.();
			const route = { finalUrl: response.url || hop.url.href, redirects };
			const target = redirectTarget(response, hop.url);
			if (!target) return { ...(await read(response, request)), ...route };
			const redirect = await read(response, { url: hop.url.href, enoughBytes: 0 });
			const refusedRedirect = chain.wouldRepost(response, target)
				? "another site, with the data that was posted"
				: redirectRefusal(hop.url, target, request);
			if (refusedRedirect !== undefined) return { ...redirect, ...route, refusedRedirect };
			await chain.follow(response, target);
		}
	},
};
