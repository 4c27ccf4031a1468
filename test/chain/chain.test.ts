import { describe, expect, test } from "vitest";
import { MINUTE } from "../simulator";
import { A, archived, countArchiveLinks, pages } from "../support/samples";
import { TestVault } from "../support/vault";

const X = "https://x.com/someone/status/1";
const withChain = (text, chain, profile = {}) =>
	new TestVault(text, { profile: { chain, ...profile }, simulator: {} });

describe("the chain", () => {
	test("by default, only the Wayback Machine hears of a page", async () => {
		const vault = new TestVault(X);
		await vault.archive();
		expect(new Set(vault.simulator.requests.map(({ url }) => new URL(url).host))).toEqual(
			new Set(["web.archive.org"]),
		);
	});

	test("an old snapshot comes only after every provider that can capture", async () => {
		const vault = withChain(X, ["wayback", "archiveToday:auto"], { labelTemplate: "{provider}" });
		vault.wayback.addCapture(X, "2020-06-01");
		await vault.archive();
		expect(vault.text()).toMatch(
			/ \[archive\.today\]\(https:\/\/archive\.md\/20260102\d{6}\/https:\/\/x\.com\/someone/,
		);
	});

	test("an old snapshot of a provider that only finds waits for the ones that capture", async () => {
		const vault = withChain(A, ["archiveToday", "wayback"]);
		vault.simulator.archiveToday.addCapture(A, "2020-06-01");
		await vault.archive();
		expect(vault.text()).toContain("web.archive.org/web/2026");
		expect(vault.simulator.archiveToday.submissions).toEqual([]);
	});

	test("Web Gyotaku's newest is taken, and dated in UTC", async () => {
		const vault = withChain(X, ["wayback", "megalodon"]);
		for (const time of ["2024-05-01T20:00:00Z", "2019-01-01"])
			vault.simulator.megalodon.addCapture(X, time);
		await vault.archive();
		expect(vault.text()).toBe(
			`${X} [(Archived on 2024-05-01)](https://megalodon.jp/2024-0502-0500-00/https://x.com:443/someone/status/1)`,
		);
	});

	test("every provider's reason is kept", async () => {
		const vault = withChain(X, ["wayback", "archiveToday", "megalodon"]);
		await vault.archive();
		expect(vault.failures()[0].reason).toBe(
			"The Wayback Machine does not capture this site. archive.today: It has no snapshot of this page. Web Gyotaku: It has no snapshot of this page.",
		);
	});

	test("the fallback can be turned off", async () => {
		const vault = withChain(X, ["wayback"], { fallBack: false });
		vault.wayback.addCapture(X, "2020-06-01");
		expect(await vault.archive()).toMatchObject({ failed: 1 });
	});

	test("a later provider that cannot be reached does not hold the page up", async () => {
		const vault = withChain(X, ["wayback", "archiveToday:auto"]);
		vault.wayback.addCapture(X, "2020-06-01");
		vault.simulator.archiveToday.inject("connection-refused", { times: Infinity });
		expect(await vault.archive()).toMatchObject({ state: "finished" });
		expect(vault.text()).toBe(archived(X, "20200601000000"));
	});

	test("a slow provider does not idle another", async () => {
		const vault = new TestVault(
			{ "Slow.md": X, "Note.md": A },
			{ profile: { policies: ["x.com => archiveToday:auto"] } },
		);
		vault.simulator.archiveToday.inject("stall");
		await vault.start();
		await vault.clock.advance(MINUTE);
		expect(vault.text()).toBe(archived(A));
	});
});

describe("archive.today", () => {
	const note = pages(6).join("\n");

	test.each(["submit", "timemap"])(
		"a CAPTCHA at %s stops the submissions and offers the browser",
		async (route) => {
			const vault = withChain(note, ["archiveToday:auto"]);
			const captcha = vault.simulator.archiveToday.inject("captcha", { route, times: Infinity });
			const { failed, reasons } = await vault.archive();
			expect([failed, captcha.hits]).toEqual([6, 1]);
			expect(reasons).toEqual(Array(6).fill(expect.stringMatching(/CAPTCHA.*in a browser/)));
		},
	);

	test("a snapshot from before the submission does not resolve it", async () => {
		const vault = withChain(A, ["archiveToday:auto"], { archiveTodayWaitMinutes: 3 });
		vault.simulator.archiveToday.addCapture(A, "2026-01-01");
		vault.simulator.archiveToday.inject("stall");
		await vault.archive({ snapshot: "new", fallBack: false });
		expect(vault.text()).toBe(A);
		expect(vault.failures()).toMatchObject([
			{ stage: "pending", reason: expect.stringContaining("3 min") },
		]);
	});

	test("the profile paces submissions, polls and the queue's length", async () => {
		const profile = {
			archiveTodaySubmitSeconds: 8,
			archiveTodayPollSeconds: 100,
			archiveTodayPollBatch: 2,
			archiveTodayMostPending: 4,
		};
		const vault = withChain(note, ["archiveToday:auto"], profile);
		const { ended } = await vault.start({ snapshot: "new" });
		await vault.clock.advance(95_000);
		const times = vault.simulator.archiveToday.submissions.map(({ time }) => time);
		expect(times.slice(1).map((time, index) => time - times[index])).toEqual([8000, 8000, 8000]);
		await vault.clock.advance(100_000);
		expect(vault.requestsTo("/timemap/")).toHaveLength(2);
		await vault.clock.run(ended);
		expect([countArchiveLinks(vault.text()), vault.clock.pendingTimers]).toEqual([6, 0]);
	});
});

describe("Perma.cc", () => {
	test.each(["hang", "connection-reset", "truncated-body", "html-502"])(
		"%s never spends a second link",
		async (fault) => {
			const vault = withChain(A, ["permacc"]);
			vault.simulator.permacc.inject(fault, { route: "create" });
			await vault.archive();
			expect([
				vault.text(),
				vault.simulator.permacc.linksSpent,
				vault.simulator.violations,
			]).toEqual([expect.stringMatching(/\(https:\/\/perma\.cc\/\w{4}-\w{4}\)$/), 1, []]);
		},
	);

	test.each(["capture-fails", "never-finishes"])(
		"nor does running again after %s",
		async (fault) => {
			const vault = withChain(A, ["permacc"]);
			vault.simulator.permacc.inject(fault);
			await vault.archive();
			vault.restart();
			expect([(await vault.archive()).failed, vault.simulator.permacc.linksSpent]).toEqual([1, 1]);
		},
	);

	test("a used-up plan or a missing key passes the page on", async () => {
		const vault = withChain(pages(3).join("\n"), ["permacc", "wayback"]);
		vault.simulator.permacc.settings.quota = 1;
		await vault.archive();
		vault.keys.perma = undefined;
		vault.type(A, "Other.md");
		await vault.archive();
		expect([vault.simulator.permacc.linksSpent, vault.wayback.submissions.length]).toEqual([1, 3]);
	});
});

test.each([
	["arquivo", "arquivo.pt/wayback"],
	["archiveIt", "wayback.archive-it.org/77"],
])("%s finds its last good capture", async (id, base) => {
	const vault = withChain(X, ["wayback", id], { archiveItCollection: "77" });
	vault.simulator[id].addCapture(X, "2020-06-01");
	vault.simulator[id].addCapture(X, "2024-06-01", { status: 404 });
	await vault.archive();
	expect(vault.text()).toContain(`${base}/20200601000000/${X}`);
});

test("a page that one archive found gone is not captured by the next", async () => {
	const vault = withChain(A, ["wayback", "archiveToday:auto"]);
	vault.simulator.web.set(A, { status: 404 });
	expect([(await vault.archive()).failed, vault.simulator.archiveToday.submissions]).toEqual([
		1,
		[],
	]);
});
