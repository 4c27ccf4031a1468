import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { findVault } from "../../../src/node/vault/find-vault.mts";
import { vaultSettings } from "../../../src/node/vault/vault-settings.mts";
import { defaultProfile } from "../../../src/profiles/profile";
import { cliFolder } from "../../support/folder";
import { A, archived, B } from "../../support/samples";

const json = JSON.stringify;
const IGNORES_A = json({ ignoredDomains: ["example.com"] });
const BOTH = `${A}\n\n${B}`;
const ONLY_B = `${A}\n\n${archived(B)}`;
const PLUGIN_DATA = ".obsidian/plugins/everlink/data.json";
const asPluginSaves = (values) =>
	json({ version: 1, profiles: { default: { ...defaultProfile(), ...values } } });
const sentA = ({ simulator }) => json(simulator.requests).includes("example.com");
const settingsAt = (folder, path = ".") => vaultSettings(findVault([folder.path(path)]));

test("the first format opens whole", async () => {
	const folder = cliFolder();
	cpSync("test/stores/fixtures/committed-settings", folder.root, { recursive: true });
	const { stdout, stderr } = await folder.everlink("archive --dry-run --profile weekly");
	expect(stdout).toMatch(/\[\(saved\)\][^]*2 on an ignored domain/);
	expect(stderr + stdout).toContain("1 note in the profile's excluded paths");
});

describe("everlink.json applies", () => {
	test.each([
		["archive", "."],
		["archive", "docs/sub"],
		["archive docs/sub/a.md", "."],
	])("to `%s` in %s, and marks the root", async (command, cwd) => {
		const folder = cliFolder({ "everlink.json": IGNORES_A, "docs/sub/a.md": BOTH });
		await folder.everlink(command, { cwd: folder.path(cwd) });
		expect([folder.read("docs/sub/a.md"), sentA(folder)]).toEqual([ONLY_B, false]);
		execFileSync("git", ["init", "--quiet"], { cwd: folder.root });
		const untracked = execFileSync("git", ["ls-files", "-o", "--exclude-standard"], {
			cwd: folder.root,
		});
		expect(String(untracked)).toBe("docs/sub/a.md\neverlink.json\n");
		expect(folder.read(".everlink/undo.jsonl")).toContain("docs/sub/a.md");
	});

	test("to the library and to a command on URLs", async () => {
		const library = pathToFileURL(resolve("dist/index.js"));
		const folder = cliFolder({
			"everlink.json": IGNORES_A,
			"docs/a.md": BOTH,
			"run.mjs": `await (await import("${library}")).archiveFolder("docs");`,
		});
		await folder.everlink([], { script: folder.path("run.mjs") });
		await folder.everlink(`save ${A}`, { cwd: folder.path("docs") });
		expect([folder.read("docs/a.md"), sentA(folder)]).toEqual([ONLY_B, false]);
	});

	test.each([
		["state lies further down", { "site/docs/.everlink/undo.jsonl": "" }],
		["a subfolder has its own", { "site/docs/everlink.json": "{}" }],
		["a vault lies further down", { [`site/docs/${PLUGIN_DATA}`]: asPluginSaves({}) }],
	])("with its own paths when %s", async (_, files) => {
		const folder = cliFolder({
			"everlink.json": json({ ignoredDomains: ["example.com"], excludedPaths: ["*/docs/private"] }),
			"site/docs/a.md": BOTH,
			"site/docs/private/b.md": B,
			...files,
		});
		await folder.everlink("archive site/docs");
		expect([folder.read("site/docs/a.md"), folder.read("site/docs/private/b.md")]).toEqual([
			ONLY_B,
			B,
		]);
	});

	test.each([
		["a folder", {}],
		["a vault", { ".obsidian/app.json": "{}" }],
	])("in a part of %s, which a run from above leaves out", async (_, files) => {
		const folder = cliFolder({
			"part/everlink.json": json({ ignoredDomains: ["example.com"], excludedPaths: ["/b.md"] }),
			"part/a.md": BOTH,
			"part/b.md": B,
			...files,
		});
		expect((await folder.everlink("archive")).stderr).toContain(
			`in another vault (${folder.path("part")})`,
		);
		expect(folder.simulator.requests).toEqual([]);
		await folder.everlink("archive part");
		expect([folder.read("part/a.md"), folder.read("part/b.md")]).toEqual([ONLY_B, B]);
	});

	test("above a vault that is reached through a link", () => {
		const folder = cliFolder({
			"real/everlink.json": json({ excludedPaths: ["vault/private"] }),
			"real/vault/.obsidian/app.json": "{}",
			"other/everlink.json": "{}",
		});
		symlinkSync(folder.path("real/vault"), folder.path("other/link"));
		expect(settingsAt(folder, "other/link").profiles.default.excludedPaths).toEqual(["/private"]);
	});
});

describe("beside another settings file", () => {
	test.each([
		[".everlink/data.json", json({ ignoredDomains: ["b.org"], attempts: 2, reuseDays: 9 })],
		[PLUGIN_DATA, asPluginSaves({ ignoredDomains: ["b.org"], attempts: 2, reuseDays: 9 })],
	])("the filters of %s apply too", (path, content) => {
		const own = json({ ignoredDomains: ["a.org"], images: false, attempts: 3 });
		const folder = cliFolder({ "everlink.json": own, [path]: content });
		expect(settingsAt(folder).profiles.default).toMatchObject({
			ignoredDomains: ["a.org", "b.org"],
			images: false,
			attempts: 3,
			reuseDays: 9,
		});
	});

	test("each file's active profile applies", () => {
		const having = (name, domain) =>
			json({ activeProfile: name, profiles: { [name]: { ignoredDomains: [domain] } } });
		const { activeProfile, profiles } = settingsAt(
			cliFolder({ "everlink.json": having("ci", "a.org"), [PLUGIN_DATA]: having("me", "b.org") }),
		);
		expect(profiles[activeProfile].ignoredDomains).toEqual(["a.org", "b.org"]);
	});

	test("filters that cannot both be obeyed are refused", () => {
		const folder = cliFolder({
			"everlink.json": json({ includePatterns: ["a"] }),
			".everlink/data.json": json({ includePatterns: ["b"] }),
		});
		expect(() => settingsAt(folder)).toThrow(/includePatterns: .*everlink\.json and .*data\.json/);
	});

	test("path patterns for another root are refused", () => {
		const folder = cliFolder({
			"everlink.json": json({ pathPatterns: ["^(?!docs/private)"] }),
			"docs/everlink.json": "{}",
		});
		expect(() => settingsAt(folder, "docs")).toThrow("Use excludedPaths instead.");
	});
});

describe("an everlink.json that cannot be used", () => {
	test.each([
		["", "it is empty"],
		['{ "summary": {}, "links": [] }', "the output of a command"],
		['{ "ignoreDomains": [] }', 'ignoreDomains: No such setting. Did you mean "ignoredDomains"?'],
		['{\n"images": false,\n"images": true }', 'line 3, column 1: "images" is given twice'],
		['{\n"ignoredDomains": ["a" "b"] }', "line 2, column 24: comma expected"],
		["[]", "Use an object."],
	])("is named: %j", (content, message) => {
		expect(() => settingsAt(cliFolder({ "everlink.json": content }))).toThrow(message);
	});

	test.each([
		["leads nowhere", (path) => symlinkSync(`${path}.gone`, path)],
		["it is a folder", (path) => mkdirSync(path)],
	])("stops every command that sends: %s", async (message, make) => {
		const folder = cliFolder({ "docs/a.md": A });
		make(folder.path("everlink.json"));
		for (const command of ["archive docs", `save ${A}`]) {
			const { code, stderr } = await folder.everlink(command);
			expect([code, stderr]).toEqual([64, expect.stringContaining(message)]);
		}
		expect(folder.simulator.requests).toEqual([]);
	});
});

test("--config takes its place, and says so", async () => {
	const folder = cliFolder({ "everlink.json": IGNORES_A, "ci.json": "{ /* None. */ }", "a.md": A });
	const { stderr } = await folder.everlink("archive --config ci.json");
	expect(stderr).toContain(`The filters in ${folder.path("everlink.json")} do not apply`);
	expect(folder.read("a.md")).toBe(archived(A));
});

test("a run that is resumed obeys the file as it is now", async () => {
	const folder = cliFolder({ "everlink.json": "{}", "a.md": BOTH, "empty.md": "" });
	await folder.everlink("archive --max-time 1s");
	folder.write("everlink.json", IGNORES_A);
	await folder.everlink("archive empty.md");
	expect(folder.read("a.md")).toBe(ONLY_B);
});
