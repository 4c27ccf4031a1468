import { describe, expect, test } from "vitest";
import { commonFaults, errorCodes, MINUTE } from "../simulator";
import { A, archived, archiveLink, B, pages } from "../support/samples";
import { TestVault } from "../support/vault";

const OLD = "20200601000000";
const REAL_TIME = { simulator: {} };

describe("look-ups", () => {
	test("a good capture of the last 30 days is reused, at the cost of one look-up", async () => {
		const vault = new TestVault(A);
		vault.wayback.addCapture(A, "2025-12-20");
		await vault.archive();
		expect(vault.text()).toBe(archived(A, "20251220000000"));
		expect([...vault.requestsTo("/save"), ...vault.requestsTo("/cdx")]).toEqual([]);
	});

	test("an older one is not", async () => {
		const vault = new TestVault(A);
		vault.wayback.addCapture(A, "2025-11-20");
		await vault.archive();
		expect(vault.text()).toBe(archived(A));
	});

	test.each([
		{ status: 404 },
		{ status: 429 },
		{ redirectTo: "https://example.com/" },
		{ redirectTo: B },
	])("the index is asked when the newest capture is %j", async (content) => {
		const vault = new TestVault("https://example.com/post");
		vault.wayback.addCapture("https://example.com/post", "2020-06-01");
		vault.wayback.addCapture("https://example.com/post", "2025-12-30", content);
		vault.wayback.addCapture("https://example.com/", "2025-12-30");
		vault.wayback.inject("cdx-impossible-dates");
		await vault.archive({ snapshot: "existing" });
		expect(vault.text()).toBe(archived("https://example.com/post", OLD));
	});

	test("a revisit counts as the newest capture", async () => {
		const vault = new TestVault(A);
		for (const day of ["2020-06-01", "2024-01-01"])
			vault.wayback.addCapture(A, day, { body: "same" });
		vault.wayback.addCapture(A, "2025-01-01", { status: 500 });
		await vault.archive({ snapshot: "existing" });
		expect(vault.text()).toBe(archived(A, "20240101000000"));
	});

	test("where the index is closed, the captures are walked instead", async () => {
		const vault = new TestVault(A);
		vault.wayback.addCapture(A, "2020-06-01");
		vault.wayback.addCapture(A, "2025-01-01", { status: 500 });
		vault.wayback.gate(A);
		await vault.archive({ snapshot: "existing" });
		expect(vault.text()).toBe(archived(A, OLD));
	});

	test("an outage is never read as not archived", async () => {
		const vault = new TestVault(A);
		vault.wayback.addCapture(A, "2025-12-20");
		vault.wayback.inject("temporarily-offline", { times: Infinity });
		expect((await vault.archive({ snapshot: "existing" })).reasons).toEqual([
			expect.stringContaining("may be down"),
		]);
		vault.wayback.clearFaults();
		vault.wayback.inject("temporarily-offline", { times: 4 });
		await vault.archive();
		expect(vault.text()).toBe(archived(A, "20251220000000"));
	});

	test("an excluded site is not captured", async () => {
		const vault = new TestVault(A);
		vault.wayback.exclude(A);
		expect((await vault.archive()).reasons).toEqual([expect.stringContaining("excluded")]);
		expect(vault.wayback.submissions).toEqual([]);
	});
});

describe("Save Page Now", () => {
	const FINAL =
		/not-found|invalid-host|no-access|unauthorized|blocked|network-auth|ftp|invalid-url|bad-request|method-not|not-implemented|http-version|too-many-redirects|filesize|too-many-daily|bandwidth-host/;
	const faults = errorCodes.flatMap((code) => [`submit:${code}`, `job:${code}`]);

	test.each(faults.filter((fault) => !FINAL.test(fault)))("%s is tried again", async (fault) => {
		const vault = new TestVault(A);
		vault.wayback.inject(fault);
		await vault.archive();
		expect([vault.text(), vault.wayback.submissions.length]).toEqual([archived(A), 2]);
	});

	test.each(faults.filter((fault) => FINAL.test(fault)))(
		"%s is given up, in plain words",
		async (fault) => {
			const vault = new TestVault(A);
			vault.wayback.inject(fault);
			await vault.archive();
			expect([vault.text(), vault.wayback.submissions.length]).toEqual([A, 1]);
			expect(vault.failures()).toMatchObject([
				{ stage: "capture", reason: expect.not.stringContaining("error:") },
			]);
		},
	);

	const passing = [...commonFaults, "temporarily-offline", "spurious-401"];
	test.each(
		passing.flatMap((fault) => [
			[fault, "submit"],
			[fault, "status"],
		]),
	)("%s at %s costs no second capture", async (fault, route) => {
		const vault = new TestVault(A, REAL_TIME);
		const injected = vault.wayback.inject(fault, { route });
		expect(await vault.archive()).toMatchObject({ inserted: 1 });
		expect([injected.hits, vault.wayback.captures(A).length, vault.simulator.violations]).toEqual([
			1,
			1,
			[],
		]);
	});

	test.each(["favicon-as-original", "error-page-captured"])("%s is no snapshot", async (fault) => {
		const vault = new TestVault(A, { profile: { attempts: 1, captureErrorPages: true } });
		vault.wayback.inject(fault);
		expect(await vault.archive()).toMatchObject({ failed: 1 });
	});

	test("the link names where the page redirected to, and a second run leaves it", async () => {
		const vault = new TestVault(A);
		vault.simulator.web.set(A, { redirectTo: B });
		await vault.archive();
		await vault.archive();
		expect(vault.text()).toBe(`${A} ${archiveLink(B)}`);
	});

	test("a capture that is not visible yet is linked all the same", async () => {
		const vault = new TestVault(A);
		vault.wayback.inject("late-visibility");
		await vault.archive();
		expect(vault.text()).toBe(archived(A));
	});

	test("the same snapshot, with the earlier job's id", async () => {
		const vault = new TestVault(A, REAL_TIME);
		await vault.archive();
		await vault.clock.advance(4 * MINUTE);
		expect(await vault.archive({ force: true })).toMatchObject({ unchanged: 1 });
		expect(vault.wayback.submissions.map(({ outcome }) => outcome)).toEqual(["started", "repeat"]);
	});

	test("the same snapshot, without an id, is looked up", async () => {
		const vault = new TestVault(archived(A, OLD));
		vault.wayback.addCapture(A, "2026-01-02T03:00:05Z");
		vault.wayback.inject("repeat-without-job");
		await vault.archive({ force: true });
		expect(vault.text()).toBe(archived(A, "20260102030005"));
	});

	test("a job that never finishes ends in the failed log after ten minutes", async () => {
		const vault = new TestVault(A);
		const start = vault.clock.now();
		vault.wayback.inject("never-finishes");
		await vault.archive();
		expect(Math.floor((vault.clock.now() - start) / MINUTE)).toBe(10);
		expect(vault.failures()).toMatchObject([{ stage: "pending", retryCanHelp: true }]);
		expect(vault.engine.stores.snapshots.queue.count).toBe(0);
	});

	test("the profile's options are sent as the service reads them", async () => {
		const profile = {
			captureScreenshot: true,
			captureErrorPages: true,
			javascriptSeconds: 0,
			forceGet: true,
			captureOutlinks: true,
		};
		const vault = new TestVault(`${A}#part`, { profile });
		await vault.archive();
		const flags = {
			capture_screenshot: "1",
			capture_all: "1",
			force_get: "1",
			capture_outlinks: "1",
		};
		expect(vault.wayback.submissions).toMatchObject([
			{ url: A, options: { ...flags, js_behavior_timeout: "0" } },
		]);
	});

	test("wrong keys stop the submissions, and appear in no message or file", async () => {
		const vault = new TestVault(pages(10).join("\n"));
		vault.keys = { iaAccess: "wrong-access", iaSecret: "wrong-secret" };
		const { failed, reasons } = await vault.archive();
		expect([failed, reasons[9]]).toEqual([10, expect.stringContaining("refused your keys")]);
		expect(vault.requestsTo("/save").length).toBeLessThan(8);
		expect(JSON.stringify([reasons, [...vault.storage.files]])).not.toContain("wrong-");
	});
});

describe("without keys", () => {
	const options = { keys: false, ...REAL_TIME };

	test("the anonymous route is used, at its own limit", async () => {
		const vault = new TestVault(pages(10).join("\n"), options);
		expect(await vault.archive()).toMatchObject({ inserted: 10 });
		expect(vault.simulator.violations).toEqual([]);
		expect(vault.wayback.submissions.every(({ anonymous }) => anonymous)).toBe(true);
	});

	test("an old capture in place of a new one replaces nothing", async () => {
		const vault = new TestVault(archived(A, OLD), options);
		vault.wayback.inject("anonymous-old-capture");
		expect(await vault.archive({ force: true })).toMatchObject({ failed: 1 });
		expect(vault.text()).toBe(archived(A, OLD));
	});

	test("when the route is shut, old snapshots are used and the reason points to keys", async () => {
		const vault = new TestVault([A, ...pages(20)].join("\n"), options);
		vault.wayback.addCapture(A, "2020-06-01");
		vault.wayback.inject("html-429", { route: "anonymous", times: Infinity });
		const { inserted, reasons } = await vault.archive();
		expect([inserted, reasons.at(-1)]).toEqual([1, expect.stringContaining("Get free keys")]);
		// Five pages, and three more after each of two rests. The others are spared.
		expect(new Set(vault.requestsTo("/save/").map(({ url }) => url)).size).toBe(11);
		expect(vault.simulator.requests.filter(({ failure }) => failure)).toEqual([]);
	});
});
