import { describe, expect, test } from "vitest";
import { Copier } from "../../src/copies/copier";
import { articleWith, copying, png } from "../support/copying";

const PAGE = "https://example.com/trees/oak";
const [PHONE, DESKTOP] = [10 * 2 ** 20, 100 * 2 ** 20];
const refreshTo = (url) => `<html><meta http-equiv="refresh" content="0; URL='${url}'"></html>`;

describe.each([undefined, DESKTOP, PHONE])("with a largest safe body of %s", (largestSafeBody) => {
	test("a chunked page is saved with its image, and then costs no request", async () => {
		const { web, copy, simulator, files } = copying({ largestSafeBody });
		web.set(PAGE, { body: articleWith('<img src="a.png" alt="Leaf">'), isChunked: true });
		web.set("https://example.com/trees/a.png", { body: png(), contentType: "text/plain" });
		const { text } = await copy(PAGE);
		expect(text).toContain("Oaks grow slowly");
		expect(text).toMatch(/!\[Leaf\]\(\.\.\/images\/\w+\.png\)/);
		expect([...files.values()]).toEqual([png()]);
		const sent = simulator.requests.length;
		expect((await copy(PAGE)).status).toBe("existing");
		expect(simulator.requests).toHaveLength(sent);
	});

	test.each([
		["%PDF-1.7 \xff\x00", "text/html", ".pdf"],
		["# Notes\n<%+ tp.file.title %>", "text/markdown", ".txt"],
		['<?xml version="1.0"?><svg onload="x()"></svg>', "image/svg+xml", ".txt"],
		["\x00\x01\x02\x03", "text/html", ".bin"],
	])("%j is kept byte for byte", async (content, contentType, ending) => {
		const { web, copy, files } = copying({ largestSafeBody });
		const body = new Uint8Array(Buffer.from(content, "latin1"));
		web.set(PAGE, { body, contentType });
		expect((await copy(PAGE)).text).not.toContain("<%");
		expect([...files].map(([path, bytes]) => [path.slice(-4), bytes])).toEqual([[ending, body]]);
	});

	test("a part of a page is never saved", async () => {
		const { web, copy } = copying({ largestSafeBody });
		const headers = { "content-range": "bytes 0-99/5000" };
		web.set(PAGE, { status: 206, headers, body: articleWith() });
		expect((await copy(PAGE)).message).toContain("only a part");
	});

	test("a page past the limit is refused, and no archive is asked", async () => {
		const { web, copy, simulator } = copying({ largestSafeBody });
		web.set(PAGE, { body: articleWith(" ".repeat(10_000_001)) });
		expect((await copy(PAGE)).message).toMatch(/larger than \d+ MB/);
		expect(simulator.requests.map(({ method }) => method)).toEqual([
			largestSafeBody ? "HEAD" : "GET",
		]);
	});

	test.each([
		{ status: 404 },
		{ status: 500 },
		{ condition: "bot-challenge" },
		{ condition: "parked" },
		{ condition: "unknown-host" },
		{ body: '<title>App</title><div id="root"></div><script src="app.js"></script>' },
	])("%j is copied from its snapshot, or not at all", async (page) => {
		const { web, copy, vault, files } = copying({ largestSafeBody });
		web.setHost("example.com", page);
		expect((await copy(`${PAGE}/other`)).status).toBe("failed");
		expect(vault.notes.texts.size).toBe(0);
		vault.wayback.addCapture(PAGE, "2020-06-01", { body: articleWith('<img src="/a.png">') });
		const image = { body: png(), contentType: "image/png" };
		vault.wayback.addCapture("https://example.com/a.png", "2020-06-02", image);
		const { text } = await copy(PAGE);
		expect(text).toContain("Oaks grow slowly");
		expect(text).toContain("https://web.archive.org/web/20200601");
		expect([...files.values()]).toEqual([png()]);
		expect(vault.wayback.submissions).toEqual([]);
		expect(vault.simulator.violations).toEqual([]);
	});
});

test("Obsidian bounds a body of unknown size, and does not ask for a stream", async () => {
	const { web, copy, simulator } = copying({ largestSafeBody: DESKTOP });
	web.set(PAGE, { body: articleWith(), isChunked: true });
	web.set(`${PAGE}/radio`, { body: "ID3", contentType: "audio/mpeg", isChunked: true });
	await copy(PAGE);
	expect((await copy(`${PAGE}/radio`, { chain: [] })).message).toContain("does not say how large");
	const gets = simulator.requests.filter(({ method }) => method === "GET");
	expect(gets.map(({ headers }) => headers.range)).toEqual(["bytes=0-10000000"]);
});

test("Obsidian does not repeat a download that timed out", async () => {
	const { web, start, run, vault } = copying({ largestSafeBody: DESKTOP });
	web.set(PAGE, { delayMs: 1000 });
	vault.clock.after(500, () => web.set(PAGE, "timeout"));
	expect((await run(() => start(PAGE))).status).toBe("failed");
	web.set(PAGE, {});
	expect((await run(() => start(PAGE))).status).toBe("failed");
	expect(
		vault.simulator.requests.filter(({ url, method }) => url === PAGE && method === "GET"),
	).toHaveLength(1);
});

test("only real images are saved, and private ones are not asked for", async () => {
	const { web, copy, simulator, files } = copying({
		profile: { ignoredDomains: ["ads.example.org"] },
	});
	const inline = `data:image/png;base64,${Buffer.from(png(7)).toString("base64")}`;
	const forbidden = ["http://wiki.internal/a.png", "https://ads.example.org/a.png"];
	const sources = [inline, ...forbidden, "/page.png", "/a.svg", "/pixel.png", "/gone.png"];
	web.set(PAGE, {
		body: articleWith(sources.map((src) => `<p>See <img src="${src}"></p>`).join("")),
	});
	web.set("https://example.com/a.svg", { body: "<svg></svg>", contentType: "image/png" });
	web.set("https://example.com/pixel.png", { body: png(1, 1), contentType: "image/png" });
	web.set("https://example.com/gone.png", "reset");
	const { text } = await copy(PAGE);
	expect([...files.values()]).toEqual([png(7)]);
	expect(text.match(/!\[/g)).toHaveLength(1);
	expect(text).not.toContain("pixel");
	expect(simulator.requests.filter(({ url }) => forbidden.includes(url))).toEqual([]);
});

test("a meta refresh is followed, unless it leads to a private address or in a circle", async () => {
	const { web, copy, vault } = copying();
	web.set(PAGE, { body: refreshTo("/new/oak") });
	web.set("https://example.com/new/oak", { body: articleWith('<a href="elm">Elms</a>') });
	expect((await copy(PAGE)).text).toContain("(https://example.com/new/elm)");
	web.set(`${PAGE}1`, { body: refreshTo("http://wiki.internal/oak") });
	expect((await copy(`${PAGE}1`)).message).toContain("private address");
	expect(vault.requestsTo("wiki.internal")).toEqual([]);
	web.set(`${PAGE}2`, { body: refreshTo("oak3") });
	web.set(`${PAGE}3`, { body: refreshTo("oak2") });
	expect((await copy(`${PAGE}2`)).message).toContain("circle");
});

test("being offline is no failure, and leaves no copy without its images", async () => {
	const { web, copy, simulator, vault } = copying();
	web.set(PAGE, { body: articleWith('<img src="/a.png">'), delayMs: 1000 });
	vault.clock.after(500, () => (simulator.offline = true));
	expect((await copy(PAGE)).status).toBe("offline");
	expect((await copy(PAGE, { isDead: true })).status).toBe("offline");
	expect(vault.notes.texts.size).toBe(0);
});

test("after a 429, the whole site is left alone for as long as it asks", async () => {
	const { web, start, run, simulator, vault } = copying();
	web.set(PAGE, { status: 429, headers: { "retry-after": "60" } });
	vault.clock.after(10_000, () => web.set(PAGE, {}));
	const outcomes = await run(() => Promise.all([start(PAGE), start(`${PAGE}2`)]));
	expect(outcomes.map(({ status }) => status)).toEqual(["saved", "saved"]);
	const [first, second] = simulator.requests;
	expect(second.time - first.time).toBeGreaterThanOrEqual(60_000);
});

test("two runs together send one request at a time to a site", async () => {
	const { web, start, run, vault } = copying();
	const other = new Copier(vault.engine, vault.spec());
	const pages = ["a", "b", "c"].map((host) => `https://${host}.example.com/oak`);
	for (const page of pages)
		web.set(page, { body: articleWith(`<img src="https://cdn.example.org/${page[8]}.png">`) });
	await run(() =>
		Promise.all(
			pages.flatMap((page, index) => [start(page, {}, index ? other : undefined), start(page)]),
		),
	);
	expect(web.peakConcurrency()).toBe(1);
	expect(vault.notes.texts.size).toBe(3);
	expect(vault.requestsTo("example.com/oak")).toHaveLength(3);
});

test("a snapshot that the archive cut short is not saved", async () => {
	const { web, copy, vault } = copying();
	web.set(PAGE, { status: 404 });
	vault.wayback.addCapture(PAGE, "2020-06-01", { body: articleWith(), truncated: true });
	expect((await copy(PAGE)).status).toBe("failed");
	expect(vault.notes.texts.size).toBe(0);
});

test("the next archive is asked when a snapshot is as empty as the page", async () => {
	const { web, copy, simulator } = copying();
	const shell = { body: '<title>App</title><div id="app"></div><script src="app.js"></script>' };
	web.set(PAGE, shell);
	simulator.wayback.addCapture(PAGE, "2020-06-01", shell);
	simulator.archiveToday.addCapture(PAGE, "2020-06-01", { body: articleWith() });
	const { snapshot, text } = await copy(PAGE, { chain: ["wayback", "archiveToday"] });
	expect(snapshot.provider).toBe("archiveToday");
	expect(text).toContain("Oaks grow slowly");
});

test("a page that is marked dead but answers again is copied, if no archive has it", async () => {
	const { web, copy } = copying();
	web.set(PAGE, { body: articleWith() });
	expect((await copy(PAGE, { isDead: true })).status).toBe("saved");
});
