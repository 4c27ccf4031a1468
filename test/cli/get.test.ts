import { describe, expect, test } from "vitest";
import { parsePeriod } from "../../src/urls/period";
import { cliFolder } from "../support/folder";
import { A, B } from "../support/samples";

function withCaptures(id = "wayback") {
	const folder = cliFolder({ out: "untouched" }, {});
	for (const day of [
		"2022-05-31T23:00:00Z",
		"2022-06-02",
		"2022-06-14",
		"2022-06-29",
		"2022-09-01",
	])
		folder.simulator[id].addCapture(A, day, { body: day });
	return folder;
}

test.each([
	["2", "2000-01-01T00:00:00", "2999-12-31T23:59:59"],
	["20221", "2022-10-01T00:00:00", "2022-12-31T23:59:59"],
	["2024-2", "2024-02-01T00:00:00", "2024-02-29T23:59:59"],
	["2022063", "2022-06-30T00:00:00", "2022-06-30T23:59:59"],
	["2022-06-30T12:05", "2022-06-30T12:05:00", "2022-06-30T12:05:59"],
])("the period %s", (text, from, to) => {
	expect(parsePeriod(text)).toEqual({ from: Date.parse(`${from}Z`), to: Date.parse(`${to}.999Z`) });
});

test.each(["", "202213", "20230229", "June", "202206301200000"])("%j is no period", (text) => {
	expect(() => parsePeriod(text)).toThrow("is not a date");
});

describe("everlink get", () => {
	test.each([
		["", "2022-09-01"],
		[" --date 2022-06", "2022-06-14"],
		[" --date 202206 --target 20220630", "2022-06-29"],
		[" --date 202206 --target 20220601", "2022-06-02"],
		[" --date 20220601 --local-time", "2022-05-31T23:00:00Z"],
	])("with%s takes %s", async (flags, body) => {
		const { stdout } = await withCaptures().everlink(`get ${A} -o -${flags}`, {
			env: { TZ: "Asia/Tokyo" },
		});
		expect(stdout).toBe(body);
	});

	test("with none in the period, it names the nearest and leaves the file", async () => {
		const { everlink, read, simulator } = withCaptures();
		expect(await everlink(`get ${A} -o out --date 2022-07`)).toMatchObject({
			code: 2,
			stderr: expect.stringMatching(/2022-06-29.*2022-09-01/),
		});
		expect([read("out"), simulator.wayback.submissions]).toEqual(["untouched", []]);
	});

	test("when the period includes now, it captures first and waits for the capture to show", async () => {
		const { everlink, read, simulator } = withCaptures();
		simulator.web.set(A, { body: "fresh" });
		simulator.wayback.settings.visibilityLagMs = 45_000;
		expect((await everlink(`get ${A} -o out --date 2026 --no-capture`)).code).toBe(2);
		expect((await everlink(`get ${A} -o out --date 2026 --json`)).json()).toMatchObject({
			captured: true,
			snapshot: { timestamp: expect.stringMatching(/^2026/) },
		});
		expect([read("out"), simulator.wayback.submissions.length]).toEqual(["fresh", 1]);
	});

	test.each(["wayback", "commonCrawl", "arquivo", "archiveIt"])(
		"binary content arrives intact from %s",
		async (id) => {
			const { everlink, simulator, bytes } = cliFolder();
			const body = Buffer.concat([
				Buffer.from("\r\n\r\nHTTP/1.1"),
				Uint8Array.from({ length: 70_000 }, (_, index) => index * 7),
			]);
			simulator[id].addCapture(B, "2025-12-05", { body, contentType: "application/pdf" });
			await everlink(`get ${B} -o out --provider megalodon,${id} --collection 1`);
			expect(bytes("out").equals(body)).toBe(true);
		},
	);

	test.each([
		["ignore", 0, false],
		["warn", 0, true],
		["error", 2, true],
	])("an unknown date, with %s", async (choice, code, isSaid) => {
		const result = await withCaptures("megalodon").everlink(
			`get ${A} -o out --provider megalodon --unknown-date ${choice}`,
		);
		expect([result.code, result.stderr.includes("does not say which capture")]).toEqual([
			code,
			isSaid,
		]);
	});

	test.each(["html-429", "hang", "temporarily-offline", "html-503"])(
		"gets past %s, but within its attempts",
		async (fault) => {
			const { everlink, read, simulator } = withCaptures();
			simulator.wayback.inject(fault, { times: Infinity });
			expect(
				(
					await everlink(
						`get ${A} -o out --load-attempts 2 --timeout-attempts 2 --timeout 5 --rate-limit-wait 1`,
					)
				).code,
			).toBe(2);
			expect([read("out"), simulator.requests.length <= 4]).toEqual(["untouched", true]);
			simulator.wayback.clearFaults();
			simulator.wayback.inject(fault, { times: 2 });
			await everlink(`get ${A} -o out`);
			expect(read("out")).toBe("2022-09-01");
		},
	);

	test("waits for a connection only as long as it is told", async () => {
		const { everlink, simulator } = withCaptures();
		simulator.offline = true;
		expect((await everlink(`get ${A} -o out`)).code).toBe(2);
		simulator.clock.after(120_000, () => (simulator.offline = false));
		expect((await everlink(`get ${A} -o out --connection-wait 300`)).code).toBe(0);
	});

	test.each(["http://10.0.0.1/ -o out", `${A} -o no/such/out`, `${A} -o out --date soon`])(
		"%s is refused before any request",
		async (flags) => {
			const { everlink, simulator } = withCaptures();
			expect([(await everlink(`get ${flags}`)).code, simulator.requests]).toEqual([64, []]);
		},
	);
});

test("everlink snapshots prints one shape, and `all` leaves out those that need a key or a collection", async () => {
	const { everlink, simulator } = withCaptures();
	const { code, json } = await everlink(
		`snapshots ${A} --provider all --from 2022-06 --to 2022-06 --limit 1 --json`,
	);
	expect([code, json()]).toEqual([
		0,
		{
			success: true,
			snapshots: [
				{
					provider: "wayback",
					url: A,
					timestamp: "2022-06-29T00:00:00Z",
					snapshot: `https://web.archive.org/web/20220629000000/${A}`,
					meta: expect.objectContaining({ status: 200 }),
				},
			],
			errors: [],
			unsupported: [{ provider: "webcite", reason: expect.any(String) }],
			fromCache: false,
		},
	]);
	expect(simulator.requests.filter(({ url }) => /perma|archive-it/.test(url))).toEqual([]);
	const isCached = async (flags = "") =>
		(await everlink(`snapshots ${A} --json${flags}`)).json().fromCache;
	expect([
		await isCached(),
		await isCached(),
		await isCached(" --no-cache"),
		await isCached(" --clear-cache"),
	]).toEqual([false, true, false, false]);
	expect((await everlink(`snapshots ${A} --provider webcite`)).code).toBe(2);
});

test("a link to a snapshot gives the page as it was then, and never a new capture", async () => {
	const folder = withCaptures();
	const link = (page) => `https://web.archive.org/web/20220614000000/${page}`;
	expect((await folder.everlink(`get ${link(A)} -o -`)).stdout).toBe("2022-06-14");
	const { code, json } = await folder.everlink(`get ${link(B)} -o out --json`);
	expect([code, json()]).toMatchObject([2, { success: false, kind: "not-archived" }]);
	expect(folder.simulator.wayback.submissions).toEqual([]);
});
