import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cliFolder } from "../../support/folder";
import { A, archived, B } from "../../support/samples";

const SETTINGS = ".obsidian/plugins/everlink/data.json";
const profile = (keys) => JSON.stringify({ profiles: { default: keys } });
const notes = (...names) => Object.fromEntries(names.map((name) => [name, A]));
const scanned = async (folder, paths = ".") =>
	(await folder.everlink(`scan ${paths} --json`)).json().links.map(({ note }) => note);

const VAULT = {
	".obsidian/app.json": JSON.stringify({ userIgnoreFilters: ["Private/", "/\\.draft\\.md$/"] }),
	".obsidian/templates.json": '{"folder":"/Meta/Forms"}',
	".obsidian/plugins/templater-obsidian/data.json": '{"templates_folder":"Scripts"}',
	".gitignore": "*.md",
	...notes("Private/a.md", "x.draft.md", "Meta/Forms/a.md", "Scripts/a.md"),
	"Scripts 2/b.md": B,
};

describe("in a vault", () => {
	test("archive leaves out excluded files and templates, and counts them", async () => {
		const folder = cliFolder(VAULT);
		const { code, json, stderr } = await folder.everlink("archive --json");
		expect([code, json().links.map(({ note }) => note)]).toEqual([0, ["Scripts 2/b.md"]]);
		expect(json().excluded).toMatchObject([
			{ reason: "template-folder", notes: 2 },
			{ reason: "excluded-files", notes: 2 },
		]);
		expect(stderr).toContain("Left out: 2 notes in a template folder, 2 notes in Obsidian's");
	});

	test("check and status leave them out too", async () => {
		const folder = cliFolder(VAULT);
		expect((await folder.everlink("check --json")).json().links).toMatchObject([{ url: B }]);
		expect((await folder.everlink("status --json")).json().links.total).toBe(1);
	});

	test("a named note is still done", async () => {
		const folder = cliFolder(VAULT);
		await folder.everlink("archive Private/a.md Scripts");
		expect([folder.read("Private/a.md"), folder.read("Scripts/a.md")]).toEqual([archived(A), A]);
	});

	test("a link does not bring an excluded note back", async () => {
		const folder = cliFolder(VAULT);
		symlinkSync(folder.path("Private"), folder.path("Scripts 2/link"));
		const { links } = (await folder.everlink(["scan", "Scripts 2", "--json"])).json();
		expect(links).toMatchObject([{ url: B }]);
	});

	test("the profile can turn this off", async () => {
		const folder = cliFolder({ ...VAULT, [SETTINGS]: profile({ skipExcludedFiles: false }) });
		expect(await scanned(folder)).toHaveLength(5);
	});

	test.each(["{", '{"userIgnoreFilters":"Private/"}'])("%s sends nothing", async (text) => {
		const folder = cliFolder({ ...VAULT, ".obsidian/app.json": text });
		const { code, stderr } = await folder.everlink("archive");
		expect([code, folder.simulator.requests]).toEqual([64, []]);
		expect(stderr).toContain("app.json says which notes to leave out");
	});

	test("excludedPaths takes folders, notes and globs", async () => {
		const excludedPaths = ["journal", "/top.md", "*.tmp.md", "!keep.tmp.md", "[old]/", "#in", "é/"];
		const folder = cliFolder({
			[SETTINGS]: profile({ excludedPaths }),
			...notes("Journal/a.md", "top.md", "x/y.tmp.md", "[old]/a.md", "#in/a.md", "e\u0301/a.md"),
			...notes("Journals/a.md", "keep.tmp.md", "x/top.md"),
		});
		expect(await scanned(folder)).toEqual(["Journals/a.md", "keep.tmp.md", "x/top.md"]);
	});
});

describe("outside a vault", () => {
	const REPOSITORY = {
		".git/HEAD": "",
		".gitignore": Buffer.from("# caf\xe9\r\nbuild/\r\n*.gen.md\r\n/docs/secret.md\r\n", "latin1"),
		"docs/.gitignore": "!keep.gen.md\n/local.md\ndrafts\n",
		"docs/api/.gitignore": "!build/\n",
		"docs/build/.gitignore": "!a.md\n",
		...notes("docs/a.gen.md", "docs/secret.md", "docs/local.md", "docs/build/a.md"),
		...notes("docs/api/drafts/a.md", "docs/api/build/a.md", "docs/api/local.md"),
		...notes("docs/keep.gen.md"),
	};

	test("every .gitignore from the repository's root down applies", async () => {
		expect(await scanned(cliFolder(REPOSITORY), "docs")).toEqual([
			"docs/api/build/a.md",
			"docs/api/local.md",
			"docs/keep.gen.md",
		]);
	});

	test("also above a state folder further down, but not to a named note", async () => {
		const folder = cliFolder(REPOSITORY);
		mkdirSync(folder.path("docs/.everlink"));
		expect(await scanned(folder, "docs")).toHaveLength(3);
		expect(await scanned(folder, "docs/secret.md")).toEqual(["secret.md"]);
	});

	test.runIf(process.platform === "linux")("a name that is not UTF-8 is reported", async () => {
		const folder = cliFolder({ "b.md": B });
		writeFileSync(Buffer.from(folder.path("caf\xe9.md"), "latin1"), A);
		mkdirSync(Buffer.from(folder.path("r\xe9sum\xe9s"), "latin1"));
		const { code, json } = await folder.everlink("archive --json");
		const reason = expect.stringContaining("not valid UTF-8");
		expect([code, json().unreadable]).toMatchObject([1, [{ reason }, { reason }]]);
	});
});
