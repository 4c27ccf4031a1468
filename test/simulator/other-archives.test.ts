import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { DAY, MINUTE } from "./index";
import { PAGE, setUp } from "./test-client";

describe("archive.today", () => {
	const SUBMIT = `https://archive.today/submit/?url=${encodeURIComponent(PAGE)}`;
	const TIMEMAP = `https://archive.is/timemap/${PAGE}`;

	test("a submission waits, becomes a snapshot, and is then reused", async () => {
		const { send, clock } = setUp();
		const waiting = (await send(SUBMIT)).headers.refresh!.replace("0;url=", "");
		expect((await send(waiting)).finalUrl).toMatch(/^https:\/\/archive\.ph\/wip\/\w{5}$/);
		expect((await send(TIMEMAP)).status).toBe(404);
		await clock.advance(2 * MINUTE);
		expect((await send(waiting)).text).toContain("SHARE_LONGLINK");
		expect((await send(TIMEMAP)).text).toContain('rel="first last memento"');
		expect((await send(SUBMIT)).finalUrl).toBe(waiting.replace("wip/", ""));
		expect((await send(`${SUBMIT}&anyway=1`)).headers).toHaveProperty("refresh");
	});

	test.each(["AbC12", `newest/${PAGE}`, `20240102030405/${PAGE}`, `2024.01.02-030405/${PAGE}`])(
		"/%s is a snapshot",
		async (path) => {
			const { send, archiveToday } = setUp();
			archiveToday.addCapture(PAGE, "20240102030405", { id: "AbC12" });
			const { headers } = await send(`https://archive.md/${path}`);
			expect(headers["memento-datetime"]).toBe("Tue, 02 Jan 2024 03:04:05 GMT");
		},
	);

	test("serves a CAPTCHA and stalls", async () => {
		const { send, clock, archiveToday } = setUp();
		archiveToday.inject("captcha", { route: "submit" });
		archiveToday.inject("stall");
		expect((await send(TIMEMAP)).status).toBe(404);
		expect([(await send(SUBMIT)).status, (await send(SUBMIT)).status]).toEqual([429, 200]);
		await clock.advance(DAY);
		expect(archiveToday.captures(PAGE)).toEqual([]);
	});
});

test("Web Gyotaku lists exact URLs, in Japan's time and with the port", async () => {
	const { send, megalodon } = setUp();
	megalodon.addCapture(PAGE, "20260102030405", { body: "Stored" });
	const path = "2026-0102-1204-05/https://example.com:443/a";
	expect((await send(`https://megalodon.jp/?url=${PAGE}`)).text).toContain(`megalodon.jp/${path}"`);
	expect((await send(`https://megalodon.jp/?url=${PAGE}/`)).text).not.toContain("取得済みの魚拓");
	expect((await send(`https://megalodon.jp/ref/${path}`)).text).toBe("Stored");
});

test("Common Crawl pages its index and serves WARC ranges", async () => {
	const { send, commonCrawl } = setUp();
	commonCrawl.settings.rowsPerPage = 1;
	commonCrawl.addCapture(PAGE, "2025-12-05");
	commonCrawl.addCapture(PAGE, "2025-12-06", { body: "Second" });
	const [newest, older] = (await send("https://index.commoncrawl.org/collinfo.json")).json();
	const search = (crawl: Record<string, string>, page: number) =>
		send(`${crawl["cdx-api"]}?url=${PAGE}&output=json&filter==status:200&page=${page}`);
	expect([(await search(older, 0)).status, (await search(newest, 2)).status]).toEqual([404, 400]);

	const { filename, offset, length } = (await search(newest, 1)).json();
	const headers = { Range: `bytes=${offset}-${Number(offset) + Number(length) - 1}` };
	const { body } = await send(`https://data.commoncrawl.org/${filename}`, { headers });
	expect(String(gunzipSync(body))).toMatch(
		/^WARC\/1\.0.*HTTP\/1\.1 200 OK.*\r\n\r\nSecond\r\n\r\n$/s,
	);
});

describe("Perma.cc", () => {
	function withAccount() {
		const context = setUp();
		const headers = {
			Authorization: `ApiKey ${context.keys.perma}`,
			"Content-Type": "application/json",
		};
		const api = (path: string, request = {}) =>
			context.send(`https://api.perma.cc/v1/${path}`, { headers, ...request });
		const create = () => api("archives/", { method: "POST", body: JSON.stringify({ url: PAGE }) });
		return { ...context, api, create };
	}

	test("every POST spends a link, even one whose reply is lost", async () => {
		const { permacc, create, api } = withAccount();
		permacc.settings.quota = 2;
		permacc.inject("connection-reset", { route: "create", url: PAGE });
		await expect(create()).rejects.toThrow("ERR_CONNECTION_RESET");
		expect((await create()).status).toBe(201);
		expect((await create()).text).toContain("reached your usage limit");
		expect((await api(`archives/?url=${PAGE}`)).json().objects).toHaveLength(2);
		expect((await api("archives/", { headers: {} })).status).toBe(401);
	});

	test("a job completes or fails, and Memento lists the good link a day later", async () => {
		const { permacc, create, api, send, clock } = withAccount();
		permacc.inject("capture-fails");
		const guids = [(await create()).json().guid, (await create()).json().guid];
		const job = async (index: number) => (await api(`capture_jobs/${guids[index]}/`)).json().status;
		const timeMap = () => send(`https://perma.cc/timemap/link/${PAGE}`);
		expect(await job(1)).toBe("in_progress");
		await clock.advance(MINUTE);
		expect([await job(0), await job(1), (await timeMap()).status]).toEqual([
			"failed",
			"completed",
			404,
		]);
		await clock.advance(DAY);
		expect((await timeMap()).headers["x-memento-count"]).toBe("1");
	});

	test("the public list hides private links and always has a next page", async () => {
		const { permacc, send } = setUp();
		permacc.addCapture(PAGE, "2024-01-01", { id: "AB23-CD45" });
		permacc.addCapture(PAGE, "2025-01-01", { isPrivate: true });
		const first = (await send(`https://api.perma.cc/v1/public/archives/?url=${PAGE}`)).json();
		expect(first.objects).toMatchObject([{ guid: "AB23-CD45" }]);
		const second = (await send(first.meta.next)).json();
		expect(second).toMatchObject({
			objects: [],
			meta: { next: expect.stringContaining("offset=600") },
		});
	});
});

test("Arquivo.pt lists by whole years only, replays, and limits the pace", async () => {
	const { send, arquivo, violations } = setUp();
	arquivo.addCapture(PAGE, "20240102030405", { body: "Stored" });
	arquivo.limits.cdxPerMinute = 2;
	const query = `https://arquivo.pt/wayback/cdx?url=${PAGE}&output=json&fields=timestamp,status`;
	expect((await send(`${query}&from=2024`)).json()).toEqual({
		timestamp: "20240102030405",
		status: "200",
	});
	expect((await send(`${query}&from=202401`)).text).toBe("");
	expect([(await send(query)).status, violations.length]).toEqual([429, 1]);
	expect((await send(`https://arquivo.pt/noFrame/replay/2024id_/${PAGE}`)).text).toBe("Stored");
});

test("Archive-It needs the right collection", async () => {
	const { send, archiveIt } = setUp();
	archiveIt.addCapture(PAGE, "20240102030405", { collection: "42", body: "Stored" });
	const search = (collection: string) =>
		send(
			`https://wayback.archive-it.org/${collection}/timemap/cdx?url=${PAGE}&fl=original,timestamp`,
		);
	expect((await search("42")).text).toBe(`${PAGE} 20240102030405\n`);
	expect([(await search("7")).text, (await search("all")).status]).toEqual(["", 403]);
	expect((await send(`https://wayback.archive-it.org/42/2024id_/${PAGE}`)).text).toBe("Stored");
});

test("a WebCite id encodes the time", async () => {
	const { send, webcite } = setUp();
	expect(webcite.addCapture(PAGE, "2014-05-13T16:53:20Z").id).toBe("6PXmfu2MK");
	const { text } = await send("https://www.webcitation.org/query?returnxml=true&id=6PXmfu2MK");
	expect(text).toContain(`<original_url>${PAGE}</original_url>`);
});
