import type { CookieJar } from "tough-cookie";
import { MOST_REDIRECTS } from "../../network/failure-causes";
import type { HttpRequest } from "../../ports";

/** One request on the wire. */
export interface Hop {
	url: URL;
	method: string;
	headers: Headers;
	body?: string;
}

const REDIRECT_STATUSES = new Set([301, 302, 303, 307, 308]);
/** Any other header may hold a key, and so stays with the origin that it was meant for. */
const PUBLIC_HEADERS = new Set(["accept", "accept-language", "range", "user-agent"]);

/** `undefined` when the reply is no redirect, or names no address. */
export function redirectTarget({ status, headers }: Response, base: URL): URL | undefined {
	const location = headers.get("location");
	if (location === null || !REDIRECT_STATUSES.has(status)) return undefined;
	// Headers are read as Latin-1, and servers write addresses in UTF-8.
	const decoded = Buffer.from(location, "latin1").toString();
	const text = decoded.includes("\uFFFD") ? location : decoded;
	return URL.canParse(text, base.href) ? new URL(text, base) : undefined;
}

function withoutHash(url: URL | string): URL {
	return Object.assign(new URL(url), { hash: "" });
}

function keyOf({ method, url, headers }: Hop): string {
	return `${method} ${url.href} ${headers.get("cookie") ?? ""}`;
}

/** The requests that one request turns into. Its cookies end with it. */
export class RedirectChain {
	hop: Hop;
	redirects = 0;
	private readonly sent = new Set<string>();
	private jar: CookieJar | undefined;

	constructor({ url, method = "GET", headers, body }: HttpRequest) {
		this.hop = { url: withoutHash(url), method, headers: new Headers(headers), body };
	}

	/** Whether following would post the body, which may hold a key, to another origin. */
	wouldRepost({ status }: Response, target: URL): boolean {
		return this.hop.body !== undefined && status >= 307 && target.origin !== this.hop.url.origin;
	}

	/** Moves on to the next hop. Rejects if that very request, with the same cookies, was sent before. */
	async follow(response: Response, target: URL): Promise<void> {
		const last = this.hop;
		const url = withoutHash(target);
		const isSameOrigin = url.origin === last.url.origin;
		const headers = new Headers(
			[...last.headers].filter(([name]) => isSameOrigin || PUBLIC_HEADERS.has(name)),
		);
		const cookies = await this.cookiesFor(url, response);
		if (cookies) headers.set("cookie", cookies);
		else headers.delete("cookie");
		const becomesGet = last.method === "POST" && response.status < 307;
		if (becomesGet) headers.delete("content-type");
		this.hop = becomesGet ? { url, headers, method: "GET" } : { ...last, url, headers };
		if (this.sent.add(keyOf(last)).has(keyOf(this.hop)) || this.redirects === MOST_REDIRECTS)
			throw new Error(`a redirect loop, given up after ${this.redirects}`);
		this.redirects++;
	}

	private async cookiesFor(url: URL, response: Response): Promise<string | undefined> {
		for (const cookie of response.headers.getSetCookie()) {
			this.jar ??= new (await import("tough-cookie")).CookieJar();
			await this.jar.setCookie(cookie, this.hop.url.href, { ignoreError: true });
		}
		return this.jar?.getCookieString(url.href);
	}
}
