import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { folderToUndo } from "../../../src/node/vault/find-vault.mts";
import { cliFolder } from "../../support/folder";
import { A, archived, B } from "../../support/samples";

test("a repository's root is the root, and git does not see the state", async () => {
	const folder = cliFolder({ "docs/a.md": A });
	const git = (...args) => execFileSync("git", args, { cwd: folder.root, encoding: "utf8" });
	git("init", "--quiet");
	await folder.everlink("archive docs");
	expect(folder.read("docs/a.md")).toBe(archived(A));
	expect(git("status", "--porcelain", "--untracked-files=all")).toBe("?? docs/a.md\n");
	await folder.everlink("undo");
	expect(folder.read("docs/a.md")).toBe(A);
});

test("a state folder that is in use below the root keeps working", async () => {
	const folder = cliFolder({ "docs/a.md": A });
	await folder.everlink("archive docs");
	mkdirSync(folder.path(".git"));
	await folder.everlink("undo docs");
	expect(folder.read("docs/a.md")).toBe(A);
});

test.each([`snapshots ${A}`, `save ${A}`, `get ${A} -o -`])("%s creates nothing", async (line) => {
	const folder = cliFolder();
	expect((await folder.everlink(line)).stderr).not.toContain("ENOENT");
	expect([readdirSync(folder.root), folder.simulator.requests.length > 0]).toEqual([[], true]);
});

test.each([
	["what a command on URLs left", { ".everlink/usage.jsonl": "" }],
	["state above two repositories", { ".everlink/undo.jsonl": "", "p/.git": "", "q/.git": "" }],
])("projects do not share %s", async (_, files) => {
	const folder = cliFolder({ "p/a.md": A, "q/b.md": B, ...files });
	await folder.everlink("archive p");
	await folder.everlink("archive q");
	await folder.everlink("undo", { cwd: folder.path("p") });
	expect([folder.read("p/a.md"), folder.read("q/b.md")]).toEqual([A, archived(B)]);
});

test("settings above a repository still apply in it", async () => {
	const settings = JSON.stringify({ profiles: { default: { ignoredDomains: ["example.com"] } } });
	const folder = cliFolder({ ".everlink/data.json": settings, "p/.git": "", "p/a.md": A });
	await folder.everlink("archive p");
	await folder.everlink(`save ${A}`, { cwd: folder.path("p") });
	expect([folder.simulator.requests, existsSync(folder.path("p/.everlink"))]).toEqual([[], false]);
});

test("a folder without state has the runs of the only state folder below it", () => {
	const folder = cliFolder({ "site/docs/.everlink/undo.jsonl": "" });
	expect(folderToUndo(folder.root)).toBe(folder.path("site/docs"));
	folder.write("blog/.everlink/undo.jsonl", "");
	expect(() => folderToUndo(folder.root)).toThrow("Name one of them.");
});
