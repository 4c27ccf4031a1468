import { STATUS_CODES } from "node:http";
import { escapeHtml, HTML, htmlDocument, type Reply } from "../network/exchange";

/** What a URL answers. With nothing set it is an ordinary HTML page. */
export interface PageContent {
	/** The default is 200, or 301 with `redirectTo`. */
	status?: number;
	redirectTo?: string;
	title?: string;
	/** Replaces the page that is made from `title` and `outlinks`. */
	body?: string | Uint8Array;
	contentType?: string;
	headers?: Record<string, string>;
	outlinks?: string[];
}

export function renderPage(url: string, page: PageContent): Reply {
	const status = page.status ?? (page.redirectTo ? 301 : 200);
	const headers: Reply["headers"] = { "content-type": page.contentType ?? HTML };
	for (const [name, value] of Object.entries(page.headers ?? {})) {
		headers[name.toLowerCase()] = value;
	}
	if (page.redirectTo) headers.location = new URL(page.redirectTo, url).href;
	const title = page.title ?? defaultTitle(url, status);
	const links = (page.outlinks ?? []).map((link) => `<a href="${escapeHtml(link)}">More</a>`);
	const content = `<h1>${escapeHtml(title)}</h1>${links.join("")}`;
	return { status, headers, body: page.body ?? htmlDocument(title, content) };
}

function defaultTitle(url: string, status: number): string {
	if (status !== 200) return `${status} ${STATUS_CODES[status] ?? "Error"}`;
	return `Page at ${url.replace(/^https?:\/\//, "")}`;
}

export function parkedPage(host: string): PageContent {
	const offer = `<h1>${host}</h1><p>This domain is for sale. <a href="/offer">Buy this domain</a></p>`;
	return { body: htmlDocument(`${host} is for sale`, offer) };
}

export const BOT_CHALLENGE: PageContent = {
	status: 403,
	headers: { server: "cloudflare", "cf-mitigated": "challenge" },
	body: htmlDocument("Just a moment...", "<p>Enable JavaScript and cookies to continue</p>"),
};
