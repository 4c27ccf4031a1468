import { describe, expect, test } from "vitest";
import { HOUR, MINUTE, SECOND, waybackFaultGroups } from "./index";
import { PAGE, setUp, WAYBACK } from "./test-client";

const CDX = `${WAYBACK}/cdx/search/cdx?url=example.com/a`;
const AVAILABILITY = "https://archive.org/wayback/available?url=example.com/a";

function withHistory() {
	const context = setUp({ wayback: { cdxLatencyMs: [0, 0] } });
	const { wayback } = context;
	wayback.addCapture("http://www.example.com:80/a", "2020-01-01");
	wayback.addCapture(PAGE, "2021-01-01", { body: "Stored bytes" });
	wayback.addCapture(PAGE, "2021-06-01", { revisit: true });
	wayback.addCapture(PAGE, "2023-01-01", { status: 429 });
	wayback.addCapture("https://blog.example.com/", "2024-01-01");
	wayback.addCapture(`${PAGE}/b`, "2025-01-01", { redirectTo: PAGE });
	return context;
}

describe("CDX", () => {
	test.each([
		["", "202001 202101 202106 202301"],
		["&filter=statuscode:200", "202001 202101"],
		["&filter=!statuscode:[45]..&limit=-1", "202106"],
		["&from=2021&to=2021", "202101 202106"],
		["&collapse=timestamp:4&offset=1", "202101 202301"],
		["&sort=reverse&limit=2", "202301 202106"],
		["&sort=closest&closest=20210501&limit=2", "202106 202101"],
		["*&from=2023", "202301 202501"],
		["&matchType=domain&from=2024", "202501 202401"],
	])("query %s", async (query, months) => {
		const { text } = await withHistory().send(`${CDX}${query}&fl=timestamp`);
		expect(text.match(/^\d{6}/gm)?.join(" ")).toBe(months);
	});

	test("JSON has a header row and a resume key, unless it is empty", async () => {
		const { send } = withHistory();
		const query = `${CDX}&output=json&fl=statuscode&limit=3&showResumeKey=true`;
		const first = (await send(query)).json();
		expect(first.slice(0, -1)).toEqual([["statuscode"], ["200"], ["200"], ["-"], []]);
		const second = await send(`${query}&resumeKey=${encodeURIComponent(first.at(-1)[0])}`);
		expect(second.json()).toEqual([["statuscode"], ["429"]]);
		expect((await send(`${query}&from=2030`)).json()).toEqual([]);
	});

	test("a gated site still replays, and an excluded one does not", async () => {
		const { send, wayback } = withHistory();
		const replay = () => send(`${WAYBACK}/web/2020/${PAGE}`);
		wayback.gate("example.com");
		expect((await send(CDX)).text).toContain("requires authorization");
		expect((await replay()).headers).toHaveProperty("memento-datetime");
		wayback.exclude("example.com");
		expect((await send(CDX)).text).toContain("AdministrativeAccessControlException");
		expect((await replay()).text).toContain("has been excluded");
	});
});

describe("replay", () => {
	test("leads to the nearest capture, keeps the flag and serves a range", async () => {
		const { send } = withHistory();
		const response = await send(`${WAYBACK}/web/202012id_/${PAGE}`, {
			headers: { Range: "bytes=0-5" },
		});
		const finalUrl = `${WAYBACK}/web/20210101000000id_/${PAGE}`;
		expect(response).toMatchObject({ status: 206, text: "Stored", finalUrl });
		expect(response.headers.link).toContain(
			`<${WAYBACK}/web/20210601000000/${PAGE}>; rel="next memento"; datetime="Tue, 01 Jun 2021 00:00:00 GMT"`,
		);
	});

	test("replays stored errors and redirects", async () => {
		const { status, headers } = await withHistory().send(`${WAYBACK}/web/${PAGE}/b`);
		expect([status, headers["memento-datetime"]]).toEqual([429, "Sun, 01 Jan 2023 00:00:00 GMT"]);
	});

	test("a page that redirects to its own https form replays", async () => {
		const { web, capture, send } = setUp();
		web.set("http://example.com/a", { redirectTo: PAGE });
		await capture("http://example.com/a");
		expect((await send(`${WAYBACK}/web/http://example.com/a`)).status).toBe(200);
	});
});

test("availability and the TimeMap show the captures", async () => {
	const { send } = withHistory();
	const { closest } = (await send(AVAILABILITY)).json().archived_snapshots;
	expect(closest).toMatchObject({ status: "429", timestamp: "20230101000000" });
	expect((await send(`${AVAILABILITY}x`)).json().archived_snapshots).toEqual({});
	expect((await send(`${WAYBACK}/web/timemap/link/${PAGE}`)).text.match(/memento"/g)).toHaveLength(
		4,
	);
});

test.each([
	...waybackFaultGroups.cdx.map((fault) => [fault, CDX] as const),
	...waybackFaultGroups.availability.map((fault) => [fault, AVAILABILITY] as const),
	...waybackFaultGroups.replay.map((fault) => [fault, `${WAYBACK}/web/${PAGE}`] as const),
])("%s changes one reply", async (fault, url) => {
	const { send, wayback } = withHistory();
	wayback.inject(fault, { url: PAGE });
	expect((await send(url)).text).not.toBe((await send(url)).text);
});

describe("limits", () => {
	test.each([
		[CDX, 30],
		[`${WAYBACK}/web/20210101000000/${PAGE}`, 600],
	])("%s allows %i a minute", async (url, limit) => {
		const { send } = withHistory();
		let answered = 0;
		while (answered <= limit && (await send(url)).status === 200) answered++;
		expect(answered).toBe(limit);
	});

	test("ignoring 429s brings a block of an hour, then of two", async () => {
		const { send, clock, violations } = withHistory();
		const isRefused = () =>
			send(CDX).then(
				() => false,
				() => true,
			);
		for (const hours of [1, 2]) {
			for (let count = 0; count < 200 && !(await isRefused()); count++) await clock.advance(SECOND);
			await clock.advance(hours * HOUR - MINUTE);
			expect(await isRefused()).toBe(true);
			await clock.advance(MINUTE);
			expect(await isRefused()).toBe(false);
		}
		expect(violations.filter(({ kind }) => kind === "firewall")).toHaveLength(2);
	});

	test("pausing after each 429 brings no block", async () => {
		const { send, clock, wayback } = withHistory();
		wayback.limits.cdxPerMinute = 0;
		for (let count = 0; count < 5; count++) {
			expect((await send(CDX)).status).toBe(429);
			await clock.advance(45 * SECOND);
		}
	});
});
