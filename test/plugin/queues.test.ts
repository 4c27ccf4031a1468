// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { FOLDER, startPlugin } from "../support/plugin";
import { A, archived, B, pages } from "../support/samples";

describe("other providers", () => {
	test.each([
		["insert-archive-today", "archiveToday", ["Use it"], "archive.md/2020"],
		["insert-megalodon", "megalodon", [], "megalodon.jp/2020"],
	])("%s inserts what is there and submits nothing", async (command, service, buttons, address) => {
		const { obsidian, simulator, run } = await startPlugin({ "a.md": A });
		simulator[service].addCapture(A, "2020-06-01");
		await obsidian.open("a.md");
		await run(command, ...buttons);
		expect([obsidian.editorText(), simulator.requests.length]).toEqual([
			expect.stringContaining(address),
			1,
		]);
	});

	test("archive.today is not used before its warning is accepted", async () => {
		const { obsidian, simulator, run } = await startPlugin({ "a.md": A });
		await obsidian.open("a.md");
		await run("submit-archive-today");
		expect([obsidian.modal(), simulator.requests]).toEqual([
			expect.stringContaining("Wikipedia"),
			[],
		]);
	});

	test("a pending submission follows a rename, survives a crash, and can be checked at once", async () => {
		const { obsidian, simulator, wait } = await startPlugin(
			{ "a.md": A },
			{ settings: { profiles: { default: { archiveTodayPollSeconds: 300 } } } },
		);
		simulator.archiveToday.settings.captureDurationMs = [90_000, 90_000];
		await obsidian.open("a.md");
		await obsidian.runCommand("submit-archive-today");
		await obsidian.click("Use it");
		await wait(0.2);
		await obsidian.rename("a.md", "b.md");
		obsidian.crash();
		await obsidian.restart();
		await wait(2);
		await obsidian.runCommand("open-panel");
		await obsidian.click("Pending");
		expect(obsidian.sideView()).toContain("Sent to archive.today 2 min ago");
		await obsidian.runCommand("check-pending");
		await wait(0.1);
		expect([obsidian.read("b.md"), simulator.archiveToday.submissions.length]).toEqual([
			expect.stringContaining("archive.md/"),
			1,
		]);
		const requests = simulator.requests.length;
		await wait(60);
		expect([simulator.requests.length, simulator.clock.pendingTimers]).toEqual([requests, 0]);
	});
});

describe("the failed log", () => {
	async function withFailures(urls = [A, B], profile = {}) {
		const plugin = await startPlugin(
			{ "a.md": urls.join("\n") },
			{ settings: { profiles: { default: profile } } },
		);
		const { obsidian, simulator, run } = plugin;
		for (const url of urls) simulator.web.set(url, { status: 403 });
		await run("archive-vault", "Archive");
		await obsidian.click("Failed");
		const logs = () => obsidian.files().filter((name) => name.includes("failed_logs"));
		return { ...plugin, logs, mend: (url) => simulator.web.set(url, {}) };
	}

	test("is shown with reasons, follows a rename, and retries one link", async () => {
		const { obsidian, mend, wait } = await withFailures();
		await obsidian.rename("a.md", "b.md");
		await wait(0.1);
		expect(obsidian.sideView()).toContain("(HTTP 403). · b.md");
		mend(A);
		await obsidian.click("Retry this link", { within: "example.com/a" });
		await wait();
		expect([obsidian.read("b.md"), obsidian.sideView().includes("example.com")]).toEqual([
			`${archived(A)}\n${B}`,
			false,
		]);
	});

	test("is exported, cleared on request, and retried from the file", async () => {
		const { obsidian, mend, run, logs } = await withFailures();
		await run("export-failed", "Export", "Clear");
		expect([obsidian.sideView(), logs()]).toEqual([
			expect.stringContaining("No links have failed"),
			[expect.stringMatching(/\.csv$/)],
		]);
		for (const url of [A, B]) mend(url);
		await run("force-retry-failed", "Retry");
		expect([obsidian.read("a.md"), logs()]).toEqual([`${archived(A)}\n${archived(B)}`, []]);
	});

	test("clearing asks first and leaves exported files", async () => {
		const { obsidian, run, logs } = await withFailures();
		await run("export-failed", "Export", "Keep");
		await run("clear-failed", "Keep");
		expect(obsidian.sideView()).toContain("example.com");
		await run("clear-failed", "Clear");
		expect([obsidian.sideView().includes("example.com"), logs().length]).toEqual([false, 1]);
	});

	test.each([false, true])(
		"after a retry, clearing is asked for unless auto-clear is on (%s)",
		async (autoClearFailed) => {
			const { obsidian, run } = await withFailures([A], { autoClearFailed });
			await run("retry-failed");
			expect([
				obsidian.modal() === undefined,
				obsidian.sideView().includes("No links have failed"),
			]).toEqual([autoClearFailed, autoClearFailed]);
		},
	);

	test("its pages open in the browser batch by batch, each once per archive", async () => {
		const { obsidian, run } = await withFailures(pages(7));
		await run("open-failed-megalodon");
		expect(obsidian.openedUrls()).toHaveLength(5);
		await obsidian.restart();
		await run("open-failed-megalodon");
		await run("open-failed-megalodon");
		expect(new Set(obsidian.openedUrls()).size + obsidian.openedUrls().length).toBe(14);
		await run("open-failed-archive-today", "Use it");
		expect(obsidian.openedUrls()[7]).toMatch(/^https:\/\/archive\.ph\/\?url=https%3A/);
	});
});

describe("coming from Wayback Archiver", () => {
	const THEIRS = ".obsidian/plugins/wayback-archiver/data.json";
	const data = JSON.stringify({
		activeProfileId: "work",
		spnAccessKey: "plain-access",
		spnSecretKeySecretName: "their-secret",
		profiles: {
			default: {},
			work: {
				archiveLinkText: "[{date}]",
				dateFormat: "fish",
				archiveFreshnessDays: 90,
				jsBehaviorTimeout: 10000,
				captureAll: true,
				ignorePatterns: ["a\\.b(", ""],
				wordPatterns: ["c++"],
				archiveTodayPendingMaxWaitMs: 300000,
				archivePolicies: [
					{ pattern: "x\\.com", providers: ["archiveToday"], archiveTodayExperimentalSubmit: true },
				],
			},
		},
		failedArchives: [
			{ url: B, filePath: "a.md", timestamp: 1735690000000, error: "Timed out", retryCount: 2 },
		],
		pendingArchives: [
			{
				id: "1",
				providerId: "archiveToday",
				url: A,
				targetUrl: A,
				filePath: "a.md",
				createdAt: Date.UTC(2026, 0, 1),
			},
		],
	});

	test("one click brings profiles, keys, failures and pending submissions", async () => {
		const { obsidian, simulator, wait, stored, run } = await startPlugin(
			{ "a.md": `${A} ${B}`, [THEIRS]: data },
			{ keys: false },
		);
		simulator.archiveToday.addCapture(A, "2026-01-01T00:02:00Z");
		await obsidian.click("Import");
		await wait();
		expect(obsidian.modal()).toMatch(
			/2 profiles, your keys, 1 failed link, 1 pending[^]*never refreshed[^]*dateFormat[^]*Wikipedia/,
		);
		expect(stored()).toMatchObject({
			activeProfile: "work",
			secretKeySecret: "their-secret",
			profiles: {
				default: { refreshDays: null },
				work: {
					labelTemplate: "[{date}]",
					refreshDays: 90,
					javascriptSeconds: 10,
					captureErrorPages: true,
					archiveTodayWaitMinutes: 5,
					ignorePatterns: ["a\\\\\\.b\\("],
					wordPatterns: ["c\\+\\+"],
					policies: ["x\\.com => archiveToday:auto"],
				},
			},
		});
		expect(obsidian.app.secretStorage.getSecret("everlink-ia-access-key")).toBe("plain-access");
		expect([
			obsidian.read(`${FOLDER}/data.json`).includes("plain-access"),
			obsidian.read(THEIRS),
		]).toEqual([false, data]);
		expect([obsidian.read("a.md"), simulator.archiveToday.submissions]).toEqual([
			expect.stringContaining("archive.md/20260101"),
			[],
		]);
		const [failed] = obsidian
			.files(`${FOLDER}/devices`)
			.filter((path) => path.includes("/failed."));
		expect(obsidian.read(failed)).toContain("Timed out");
		await run("import-wayback-archiver");
		expect(Object.keys(stored().profiles)).toEqual(["default", "work"]);
	});

	test("the offer is made once", async () => {
		const { obsidian } = await startPlugin({ [THEIRS]: data });
		await obsidian.click("Not now");
		await obsidian.restart();
		expect(obsidian.modal()).toBeUndefined();
	});
});
