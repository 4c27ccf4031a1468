import { cpSync, mkdirSync, renameSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { urlPatternOf } from "../../../src/node/exclude/url-patterns.mts";
import { matcherFor } from "../../../src/profiles/patterns";
import { cliFolder } from "../../support/folder";
import { A, archived, B } from "../../support/samples";

const NOTES = ["CHANGELOG.md", "docs/[old]/c.mdx", "docs/a.md", "docs/drafts/b.md", "drafts/d.md"];
const sent = ({ simulator }, text) => JSON.stringify(simulator.requests).includes(text);

test.each([
	[".", "--exclude drafts --exclude changelog.md", ["c.mdx", "a.md"]],
	[".", "--exclude docs/**/*.{md,mdx}", ["CHANGELOG.md", "d.md"]],
	[".", "--exclude docs/[old] --exclude /drafts", ["CHANGELOG.md", "a.md", "b.md"]],
	["docs", ".. --exclude drafts/** --exclude ../CHANGELOG.md", ["c.mdx", "a.md", "d.md"]],
	[".", "CHANGELOG.md docs/a.md --exclude CHANGELOG.md", ["a.md"]],
	[".", "docs --exclude docs/drafts/*.md", ["c.mdx", "a.md"]],
	[".", "docs/drafts/b.md --exclude drafts", []],
	["drafts", "../docs --exclude drafts/*.md --exclude **/*.mdx", ["a.md"]],
])("in %s, `scan %s` reads %j", async (cwd, line, names) => {
	const folder = cliFolder(Object.fromEntries(NOTES.map((note) => [note, A])));
	const { json, stderr } = await folder.everlink(`scan ${line} --json`, { cwd: folder.path(cwd) });
	expect(json().links.map(({ note }) => note.split("/").at(-1))).toEqual(names);
	expect(json().excluded).toMatchObject([{ reason: "exclude-option" }]);
	expect(stderr).not.toContain("matches no note");
});

test.each(["archive", "copy", "check", "rescue", "status", "remove", "relabel"])(
	"%s takes it",
	async (command) => {
		const text = `${A}\n\n${archived(B)}`;
		const folder = cliFolder({ "a.md": text });
		const { code, json } = await folder.everlink(`${command} --exclude a.md --json`);
		expect([code, json().excluded]).toMatchObject([0, [{ reason: "exclude-option", notes: 1 }]]);
		expect([folder.read("a.md"), folder.simulator.requests]).toEqual([text, []]);
	},
);

test("retry leaves the rows of excluded notes in the log", async () => {
	const log = `URL,Note\n${A},a.md\n${B},b.md\n`;
	const folder = cliFolder({ "a.md": A, "b.md": B, "log.csv": log });
	expect((await folder.everlink("retry log.csv --exclude a.md")).code).toBe(0);
	expect(["a.md", "b.md"].map(folder.read)).toEqual([A, archived(B)]);
	expect(folder.read("log.csv")).toContain(A);
});

describe("after a run that was stopped", () => {
	async function stopped(options = "") {
		const folder = cliFolder({ "a.md": A, "drafts/b.md": B, "empty.md": "" });
		await folder.everlink(`archive --max-time 1s${options}`);
		expect([folder.read("a.md"), folder.read("drafts/b.md")]).toEqual([A, B]);
		return { ...folder, notes: () => ["a.md", "drafts/b.md"].map(folder.read) };
	}

	test("its work in the excluded notes waits for a later command", async () => {
		const { everlink, notes } = await stopped();
		for (let round = 0; round < 2; round++) await everlink("archive empty.md --exclude drafts");
		expect(notes()).toEqual([archived(A), B]);
		await everlink("archive empty.md");
		expect(notes()).toEqual([archived(A), archived(B)]);
	});

	test.each(["drafts", "example.org"])("its own --exclude %s still holds", async (value) => {
		const folder = await stopped(` --exclude ${value}`);
		await folder.everlink("archive empty.md");
		expect([folder.notes(), sent(folder, "example.org")]).toEqual([[archived(A), B], false]);
	});

	test("a run that was stored with its globs is finished", async () => {
		const folder = cliFolder();
		cpSync("test/stores/fixtures/version-1-exclude", folder.root, { recursive: true });
		renameSync(folder.path("state"), folder.path(".everlink"));
		mkdirSync(folder.path("empty"));
		await folder.everlink("archive empty");
		expect(["Waiting.md", "drafts/Draft.md"].map(folder.read)).toEqual([
			`${archived(A)}\n`,
			`${B}\n`,
		]);
	});
});

describe("a value that is meant for URLs", () => {
	test.each([
		["example.com", "looks like an address"],
		["^https://example\\.com", "matches no note"],
		["private", "matches no note"],
	])("%s keeps its links back, and that is said", async (value, remark) => {
		const url = "https://example.com/private";
		const folder = cliFolder({ "a.md": `${url}\n\n${B}`, "example.com/clipping.md": "" });
		const { stderr } = await folder.everlink(["archive", "--exclude", value]);
		expect(stderr).toContain(`${remark}, so links whose URL matches it are skipped.`);
		expect([folder.read("a.md"), sent(folder, "example.com")]).toEqual([
			`${url}\n\n${archived(B)}`,
			false,
		]);
	});

	test.each(["https://example.com/*", "*.example.com", "https://*.com/a", "(?i)EXAMPLE\\.com"])(
		"%s matches what was meant",
		(value) => expect([A, B].map(matcherFor(urlPatternOf(value)))).toEqual([true, false]),
	);

	test.each([
		["archive", "^https://(example"],
		["archive", ""],
		["remove", "https://example.com"],
	])("%s refuses %j", async (command, value) => {
		const folder = cliFolder({ "a.md": A });
		const { code } = await folder.everlink([command, "--exclude", value]);
		expect([code, folder.simulator.requests]).toEqual([64, []]);
	});
});

test("a glob that matches nothing is reported once", async () => {
	const { stderr } = await cliFolder({ "a.md": A }).everlink("rescue --exclude draft/**");
	expect(stderr.match(/--exclude.*/g)).toEqual(["--exclude draft/** matches no note."]);
});

describe("--force-exclude", () => {
	const FILES = {
		".git/HEAD": "",
		".gitignore": "built.md",
		"everlink.json": '{ "excludedPaths": ["CHANGELOG.md"] }',
		"CHANGELOG.md": A,
		"built.md": A,
		"docs/a.md": B,
	};

	test.each(["scan", "check", "archive", "copy", "rescue"])(
		"makes %s leave out the named notes that a run over their folder would",
		async (command) => {
			const folder = cliFolder(FILES);
			const { json } = await folder.everlink(
				`${command} --force-exclude ../CHANGELOG.md ../built.md a.md --json`,
				{ cwd: folder.path("docs") },
			);
			expect(json().excluded).toMatchObject([
				{ reason: "excluded-path", notes: 1 },
				{ reason: "gitignore", notes: 1 },
			]);
			expect(sent(folder, A)).toBe(false);
		},
	);

	test("is no failure when it leaves out every note, and is off by default", async () => {
		const { everlink, simulator } = cliFolder(FILES);
		simulator.web.set(A, { status: 404 });
		expect((await everlink("check CHANGELOG.md --fail-on suspect --force-exclude")).code).toBe(0);
		expect((await everlink("check CHANGELOG.md --fail-on suspect")).code).toBe(1);
	});
});
