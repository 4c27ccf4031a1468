import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cliFolder } from "../support/folder";
import { A, archived, B } from "../support/samples";

test("scan gives each link its fate, keeps control characters as text, and touches nothing", async () => {
	const folder = cliFolder({ "a\u001b[2J.md": `${A}\n\`${B}\`\n# ${B}` });
	expect((await folder.everlink("scan")).stdout.split("\n")).toEqual([
		`a\\u001b[2J.md:1  insert  ${A}`,
		`a\\u001b[2J.md:2  skip  ${B}  (in code)`,
		`a\\u001b[2J.md:3  record  ${B}`,
		"",
	]);
	expect([folder.simulator.requests, readdirSync(folder.root).length]).toEqual([[], 1]);
});

test("scan's lines and totals agree with its JSON, over many writes and past a bad note", async () => {
	const many = Array.from({ length: 1200 }, (_, index) => `- ${A}?page=${index % 700}`);
	const folder = cliFolder({
		"a.md": many.slice(0, 600).join("\n"),
		"a2.md": many.slice(600).join("\n"),
		"b.md": "\0",
		"c.md": `http://localhost/a\n\n\`${B}\`\n\nhttp://localhost/b`,
	});
	const [text, json] = [await folder.everlink("scan"), await folder.everlink("scan --json")];
	expect(
		text.stdout
			.trimEnd()
			.split("\n")
			.map((line) => line.split("  ", 3)),
	).toEqual(
		json.json().links.map(({ note, line, status, url }) => [`${note}:${line}`, status, url]),
	);
	expect(text.stderr).toContain(
		"1,200 links to 700 pages in 2 notes (3 read). Skipped: 2 private, 1 in code.",
	);
	expect([text.code, json.code, text.stderr]).toEqual([1, 1, json.stderr]);
});

test("scan's JSON is whole without links, and is the forecast of a dry run", async () => {
	const folder = cliFolder({ "a.md": "None", "b.md": `${A} ${A}\n\`${B}\`` });
	expect((await folder.everlink("scan a.md --json")).json()).toMatchObject({
		links: [],
		summary: { notesRead: 1, links: 0 },
	});
	const dryRun = (await folder.everlink("archive --dry-run --json")).json();
	expect((await folder.everlink("scan --json")).json()).toEqual({ ...dryRun, edits: undefined });
});

test("install copies the plugin and keeps its settings", async () => {
	const folder = cliFolder({ ".obsidian/plugins/everlink/data.json": "{}" });
	expect((await folder.everlink("install .")).code).toBe(0);
	expect(readdirSync(folder.path(".obsidian/plugins/everlink"))).toEqual([
		"data.json",
		"main.js",
		"manifest.json",
		"styles.css",
	]);
	expect(folder.read(".obsidian/plugins/everlink/main.js")).toBe(readFileSync("main.js", "utf8"));
});

test("status counts the requests and the quota, and the counts can be reset", async () => {
	const folder = cliFolder({ "a.md": A });
	await folder.everlink("archive");
	const [wayback] = (await folder.everlink("status --json")).json().services;
	expect(wayback).toMatchObject({
		provider: "wayback",
		requests: folder.simulator.requests.length,
		capturesLeft: 29_999,
	});
	expect((await folder.everlink("status --reset-counts")).stdout).toContain("Wayback Machine: 0");
});

test("remove takes the archive links out, and undo puts them back", async () => {
	const folder = cliFolder({ "a.md": archived(A) });
	await folder.everlink("remove --dry-run");
	expect(folder.read("a.md")).toBe(archived(A));
	await folder.everlink("remove");
	expect(folder.read("a.md")).toBe(A);
	expect((await folder.everlink("undo")).stdout).toBe("Took back 1 edit in 1 note.\n");
	expect(folder.read("a.md")).toBe(archived(A));
});

describe("the failed log", () => {
	async function withFailures() {
		const folder = cliFolder({ "a.md": `${A} ${A}\n${B}` });
		for (const url of [A, B]) folder.simulator.web.set(url, { status: 403 });
		await folder.everlink("archive");
		const failures = async () => (await folder.everlink("failed --json")).json().failures;
		return { ...folder, failures, mend: (url) => folder.simulator.web.set(url, {}) };
	}

	test("merges repeats, and a retry's success removes its entry", async () => {
		const { everlink, failures, mend, read } = await withFailures();
		mend(B);
		expect((await everlink("retry")).code).toBe(1);
		expect(await failures()).toEqual([
			{
				url: A,
				submittedUrl: A,
				note: "a.md",
				time: expect.stringMatching(/^2026/),
				stage: "capture",
				reason: expect.stringContaining("403"),
				attempts: 2,
				retryCanHelp: false,
			},
		]);
		expect(read("a.md")).toBe(`${A} ${A}\n${archived(B)}`);
	});

	test.each(["csv", "json"])(
		"exported as %s, it shrinks with each success and then goes",
		async (format) => {
			const { everlink, failures, mend } = await withFailures();
			const log = (await everlink(`failed --export ${format} --clear`)).stdout.trim();
			expect([log, await failures()]).toEqual([
				expect.stringMatching(/failed_logs.everlink-failed-log-\d{14}\./),
				[],
			]);
			mend(A);
			await everlink(["retry", log]);
			expect([A, B].map((url) => readFileSync(log, "utf8").includes(url))).toEqual([false, true]);
			mend(B);
			expect([(await everlink(["retry", log])).code, existsSync(log)]).toEqual([0, false]);
		},
	);

	test("a plain retry leaves an archive link, and a forced one replaces it", async () => {
		const old = archived(A, "20200101000000");
		const log = `URL,Note\n${A},a.md`;
		const folder = cliFolder({ "a.md": old, "one.csv": log, "two.csv": log });
		await folder.everlink("retry one.csv");
		expect([folder.read("a.md"), existsSync(folder.path("one.csv"))]).toEqual([old, true]);
		await folder.everlink("retry two.csv --force");
		expect(folder.read("a.md")).toBe(archived(A));
	});

	test("Wayback Archiver's log is retried and not changed", async () => {
		const name =
			".obsidian/plugins/wayback-archiver/failed_logs/wayback-archiver-failed-log-20250101000000.json";
		const log = JSON.stringify([
			{
				url: A,
				targetUrl: "http://10.0.0.1/",
				filePath: "a.md",
				timestamp: 1735690000000,
				error: "x",
				retryCount: 0,
			},
		]);
		const folder = cliFolder({ "a.md": A, [name]: log });
		await folder.everlink(["retry", name]);
		expect([folder.read("a.md"), folder.read(name)]).toEqual([archived(A), log]);
	});

	test("a log's rows cannot publish a private URL or leave the vault", async () => {
		const folder = cliFolder({
			"outside.md": A,
			"vault/.obsidian/x.md": A,
			"vault/a.md": "http://nas.local/",
		});
		const notes = [
			"../outside.md",
			"..\\outside.md",
			folder.path("outside.md"),
			".obsidian/x.md",
			"a.md",
		];
		folder.write(
			"vault/log.csv",
			["URL,Note", ...notes.map((note) => `${A},${note}`), "http://nas.local/,a.md"].join("\n"),
		);
		const { code, json } = await folder.everlink("retry vault/log.csv --json");
		expect([
			code,
			json().unusable.length,
			folder.simulator.requests,
			folder.read("outside.md"),
		]).toEqual([2, 6, [], A]);
	});

	test.each([
		['URL,Note\n"x', "quote"],
		["x".repeat(21 * 1024 * 1024), "too large"],
	])("a broken log is named and left (%#)", async (log, cause) => {
		const folder = cliFolder({ "log.csv": log });
		expect(await folder.everlink("retry log.csv")).toMatchObject({
			code: 64,
			stderr: expect.stringMatching(`log.csv: .*${cause}`),
		});
		expect(folder.read("log.csv") === log).toBe(true);
	});
});
