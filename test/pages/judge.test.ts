import { describe, expect, test } from "vitest";
import { visit } from "../../src/health/visit";
import { judgeLanding, judgeReply } from "../../src/pages/judge";
import { fetchTitle } from "../../src/urls/page-title";
import { TestVault } from "../support/vault";

const PAGE = "https://example.com/blog/ferries";
const PROSE = `<p>${"Crossings run daily from the harbour. ".repeat(60)}</p>`;
const MENU = `<nav>${"<a href=/>Products and services</a>".repeat(100)}</nav>`;
const titled = (title, body = "") => `<title>${title}</title><body>${body}`;
const causeOf = (html, reply = {}, page = PAGE) =>
	judgeReply(page, { status: 200, headers: {}, body: Buffer.from(html), ...reply }).cause;

test.each([
	["challenge", titled("Just a moment...")],
	["challenge", titled("Einen Augenblick", "<script>window._cf_chl_opt={}</script>")],
	["challenge", '<script id="anubis_challenge" type="application/json">{}</script>'],
	["challenge", "<script>window.gokuProps = {}</script>"],
	["challenge", "<p>You&#39;ve been blocked by network security.</p>"],
	[
		"consent",
		titled(
			"Bevor Sie zu YouTube weitergehen",
			`<form action="https://consent.youtube.com/save">${PROSE}`,
		),
	],
	["cookies", titled("Journal", "Your browser does not accept cookies.")],
	["login", titled("Anmelden | Acme", "<input type=password>")],
	["not-found", titled("Page Not Found", `${MENU}<h1>404</h1>`)],
	["not-found", titled("404 – Seite nicht gefunden")],
	["not-found", titled("Acme | ページが見つかりません", "Acme")],
	["parked", titled("Welcome", "Diese Domain steht zum Verkauf!")],
	["empty", ""],
	["empty", "<html><body>\n</body></html>"],
	["page", '<div id="root"></div><script src="/app.js"></script>'],
	["page", titled("Just a moment of your time", "A poem.")],
	["page", titled("Access denied errors in MySQL", "Grant the right.")],
	["page", titled("Page not found", PROSE)],
	["page", titled("Ferries", `${PROSE}You've been blocked by network security, it said.`)],
	["page", titled("Ferries", '<script src="/cdn-cgi/challenge-platform/main.js"></script>Soon.')],
	["page", titled("Ferries", "<input type=password>")],
])("case %# is %s", (cause, html) => {
	expect(causeOf(html)).toBe(cause);
});

test.each([
	["challenge", { headers: { "x-archive-orig-cf-mitigated": "challenge" } }],
	["challenge", { status: 202, headers: { "x-amzn-waf-action": "challenge" } }],
	["cut", { headers: { warning: '299 wayback content truncated by "length"' } }],
	["missing", { status: 410 }],
	["status", { status: 503 }],
	["dead-end", { finalUrl: "https://example.com/en/" }],
])("an article is %s with %j", (cause, reply) => {
	expect(causeOf(titled("Ferries", PROSE), reply)).toBe(cause);
});

test("the start of a page is neither empty nor a short notice", () => {
	const starts = ["", "<html><style>p{", "<p>Cookies must be enabled to comment."];
	for (const start of starts) expect(causeOf(start, { isPartial: true })).toBe("page");
	const range = { status: 206, headers: { "content-range": "bytes 0-5/90000" } };
	expect(causeOf("<html>", range)).toBe("page");
});

test("a removed video is known only on YouTube", () => {
	const html = titled("Video", '<script>x={"playabilityStatus":{"status":"ERROR"}}</script>');
	expect([causeOf(html, {}, "https://youtu.be/a"), causeOf(html)]).toEqual(["removed", "page"]);
});

test.each([
	["removed", "https://i.imgur.com/removed.png"],
	["consent", "https://consent.youtube.com/m?continue=x"],
	["cookies", "https://example.com/?error=cookies_not_supported"],
	["login", "https://example.com/users/sign_in"],
	["dead-end", "https://example.com/page-not-found"],
	["other-site", "https://example.net/"],
	["page", `${PAGE}?error=cookies_not_supported`],
	["page", "https://example.com/#/blog/ferries"],
	["page", "https://example.net/posts/ferries"],
])("it is %s to land on %s", (cause, landing) => {
	expect(judgeLanding(PAGE, landing).cause).toBe(cause);
});

describe("where a download cannot be stopped", () => {
	const LARGE = { body: "x".repeat(2000), ignoresRange: true };
	test.each([
		["a page", {}, ["HEAD", "GET"], "alive"],
		["a page that denies HEAD", { headStatus: 404 }, ["HEAD", "GET"], "alive"],
		["a large page", LARGE, ["HEAD"], "alive"],
		["a file", { ...LARGE, contentType: "application/zip" }, ["HEAD"], "alive"],
		["a file that refuses HEAD", { ...LARGE, headStatus: 405 }, ["HEAD"], "unknown"],
	])("titles and checks are careful with %s", async (_, content, methods, verdict) => {
		const { engine, simulator, clock } = new TestVault("");
		const url = "https://example.com/download?id=7";
		simulator.web.set(url, content);
		const send = (request) => engine.network.http.send(request);
		const network = { ...engine.network, http: { send, largestSafeBody: 1000 } };
		const { signal } = new AbortController();
		const live = await clock.run(fetchTitle(network, url, signal));
		expect(live.title !== undefined).toBe(methods.includes("GET"));
		expect((await clock.run(visit(network, url, signal))).verdict).toBe(verdict);
		expect(simulator.requests.map(({ method }) => method)).toEqual([...methods, ...methods]);
	});
});
